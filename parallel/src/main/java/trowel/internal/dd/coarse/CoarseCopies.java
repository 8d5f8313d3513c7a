package trowel.internal.dd.coarse;

import java.util.Comparator;
import java.util.List;
import trowel.internal.algebra.Placement;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Keys;

/**
 * Finds the groups of subdomains that share each coarse unknown. The copies of an unknown meet on a
 * rank that its key chooses.
 */
final class CoarseCopies {
  /**
   * What one group knows of an unknown.
   *
   * @param address its {@link DofAddress} in the group
   * @param piece a label of the connected piece of the group that has it
   * @param modes the values of the near-null space. They are empty if the group has the unknown
   *     only as a term of a relation
   */
  record Copy(long key, long address, int piece, double stiffness, double[] modes) {
    void encode(Encoder out) {
      out.putLong(key).putLong(address).putInt(piece).putDouble(stiffness).putDoubles(modes);
    }

    static Copy decode(Decoder in) {
      return new Copy(in.getLong(), in.getLong(), in.getInt(), in.getDouble(), in.getDoubles());
    }
  }

  /**
   * What a group learns of an unknown that it shares.
   *
   * @param copies the addresses of all, ascending
   * @param component equal for the unknowns of one corner, edge or face
   * @param stiffness the greatest of any copy
   * @param modes those of the first copy that has any
   */
  record Match(long address, long[] copies, long component, double stiffness, double[] modes) {
    void encode(Encoder out) {
      out.putLong(address)
          .putLongs(copies)
          .putLong(component)
          .putDouble(stiffness)
          .putDoubles(modes);
    }

    static Match decode(Decoder in) {
      return new Match(in.getLong(), in.getLongs(), in.getLong(), in.getDouble(), in.getDoubles());
    }
  }

  private CoarseCopies() {}

  /** Returns the matches of this rank's groups, by ascending address. Collective. */
  static List<Match> match(List<Copy> own, Placement groups, Communicator comm) {
    var exchange = new SparseExchange<>(comm, Copy::encode, Copy::decode);
    own.forEach(copy -> exchange.send(Math.floorMod(Keys.mix(copy.key), comm.size()), copy));
    List<Copy> all = exchange.deliver();
    all.sort(Comparator.comparingLong(Copy::key).thenComparingLong(Copy::address));
    var answers = new SparseExchange<>(comm, Match::encode, Match::decode);
    for (int from = 0, to = 0; from < all.size(); from = to) {
      while (to < all.size() && all.get(to).key == all.get(from).key) {
        to++;
      }
      if (to > from + 1) {
        answer(all.subList(from, to), groups, answers);
      }
    }
    List<Match> matches = answers.deliver();
    matches.sort(Comparator.comparingLong(Match::address));
    return matches;
  }

  /**
   * Unknowns that the same pieces share are a component. A term of another group's relation is a
   * corner, since that group cannot hold it otherwise.
   */
  private static void answer(List<Copy> copies, Placement groups, SparseExchange<Match> answers) {
    long[] addresses = new long[copies.size()];
    long component = 0;
    double stiffness = 0;
    double[] modes = {};
    for (int k = 0; k < addresses.length; k++) {
      Copy copy = copies.get(k);
      addresses[k] = copy.address;
      component =
          Keys.of(
              component,
              copy.modes.length == 0
                  ? copy.key
                  : DofAddress.of(DofAddress.subdomain(copy.address), copy.piece));
      stiffness = Math.max(stiffness, copy.stiffness);
      modes = modes.length > 0 ? modes : copy.modes;
    }
    for (long address : addresses) {
      answers.send(
          groups.rankOf(DofAddress.subdomain(address)),
          new Match(address, addresses, component, stiffness, modes));
    }
  }
}
