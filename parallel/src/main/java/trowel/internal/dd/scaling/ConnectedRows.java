package trowel.internal.dd.scaling;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.util.Decoder;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.Encoder;
import trowel.internal.util.Ints;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * Finds the connected sets of some single mortar rows that lie on many ranks. Two rows are
 * connected if they read the same free unknown. Each set takes the least label of its rows, by
 * label propagation through the owners of the unknowns. Both ends join all that they can see, so a
 * round crosses a whole rank.
 */
final class ConnectedRows {
  /** A row's key, and a subdomain that the row touches. */
  private record Label(long key, int subdomain) {
    Label least(Label other) {
      return other.key < key ? other : this;
    }
  }

  /** The label of one of a rank's sets, and its unknowns on the rank that it is sent to. */
  private record Message(int rank, int set, Label label, long[] unknowns) {
    void encode(Encoder out) {
      out.putInt(rank).putInt(set).putLong(label.key).putInt(label.subdomain).putLongs(unknowns);
    }

    static Message decode(Decoder in) {
      return new Message(
          in.getInt(), in.getInt(), new Label(in.getLong(), in.getInt()), in.getLongs());
    }
  }

  private ConnectedRows() {}

  /**
   * Returns for each row a subdomain that is the same throughout its set, on any number of ranks.
   * Collective.
   */
  static int[] subdomains(MortarSystem system, List<MortarRows> rows) {
    List<long[]> unknowns = rows.stream().map(ConnectedRows::freeUnknowns).toList();
    Label[] labels = rows.stream().map(ConnectedRows::label).toArray(Label[]::new);
    int[] set = connect(unknowns);
    SortedMap<Long, LongIndex> bySetAndRank = new TreeMap<>();
    for (int row = 0; row < set.length; row++) {
      labels[set[row]] = labels[set[row]].least(labels[row]);
      for (long unknown : unknowns.get(row)) {
        int rank = system.placement().rankOf(DofAddress.subdomain(unknown));
        bySetAndRank
            .computeIfAbsent(DofAddress.of(set[row], rank), unused -> new LongIndex(8))
            .add(unknown);
      }
    }
    Communicator comm = system.comm();
    long[] changes = {1};
    while (changes[0] > 0) {
      var exchange = new SparseExchange<>(comm, Message::encode, Message::decode);
      bySetAndRank.forEach(
          (both, some) -> {
            int own = DofAddress.subdomain(both);
            exchange.send(
                DofAddress.dof(both),
                new Message(comm.rank(), own, labels[own], some.sortedKeys()));
          });
      changes[0] = 0;
      for (Message answer : answer(comm, exchange.deliver())) {
        labels[answer.set] = labels[answer.set].least(answer.label);
        changes[0]++;
      }
      comm.sum(changes);
    }
    return IntStream.of(set).map(own -> labels[own].subdomain).toArray();
  }

  /**
   * Tells each set of a lesser label that it meets on this rank, and returns what this rank is
   * told.
   */
  private static List<Message> answer(Communicator comm, List<Message> asked) {
    int[] set = connect(asked.stream().map(Message::unknowns).toList());
    Label[] least = asked.stream().map(Message::label).toArray(Label[]::new);
    for (int k = 0; k < set.length; k++) {
      least[set[k]] = least[set[k]].least(least[k]);
    }
    var exchange = new SparseExchange<>(comm, Message::encode, Message::decode);
    for (int k = 0; k < set.length; k++) {
      Message message = asked.get(k);
      if (least[set[k]].key < message.label.key) {
        exchange.send(
            message.rank, new Message(comm.rank(), message.set, least[set[k]], new long[0]));
      }
    }
    return exchange.deliver();
  }

  /** Returns for each list of unknowns the first list that it is connected to. */
  private static int[] connect(List<long[]> lists) {
    DisjointSets sets = new DisjointSets(lists.size());
    LongIndex known = new LongIndex(4 * lists.size());
    Ints firstList = new Ints();
    for (int k = 0; k < lists.size(); k++) {
      for (long unknown : lists.get(k)) {
        int number = known.add(unknown);
        if (number == firstList.size()) {
          firstList.add(k);
        }
        sets.join(k, firstList.get(number));
      }
    }
    return IntStream.range(0, lists.size()).map(sets::find).toArray();
  }

  private static long[] freeUnknowns(MortarRows row) {
    return Select.at(
        row.firstAddress(),
        Select.where(row.role().length, c -> row.role()[c] != MortarRows.FIXED));
  }

  /** The key picks the side, so that a base does not get the rows of all its pins. */
  private static Label label(MortarRows row) {
    long[] columns = row.columns();
    return new Label(
        row.key(), DofAddress.subdomain(columns[row.key() % 2 == 0 ? 0 : columns.length - 1]));
  }
}
