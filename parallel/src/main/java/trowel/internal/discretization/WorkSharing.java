package trowel.internal.discretization;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Select;

/**
 * Evens out pieces of work of about one size over the ranks. A rank keeps its own pieces up to its
 * share, and hands the rest to the next ranks that have room. Every method is collective.
 */
final class WorkSharing {
  /** How items of one type travel. */
  record Codec<T>(BiConsumer<T, Encoder> encode, Function<Decoder, T> decode) {}

  /** A piece or its result, with the rank that the piece came from and its index there. */
  private record Item<T>(int origin, int index, T content) {}

  private WorkSharing() {}

  /**
   * Works on this rank's share of the pieces of all jobs. Each piece is made when it is sent or
   * worked on.
   */
  static <T> void run(
      Communicator comm, List<List<Supplier<T>>> jobs, Codec<T> codec, Consumer<T> work) {
    deal(comm, jobs, codec, item -> work.accept(item.content));
  }

  /**
   * Returns the result of each piece of each of this rank's own jobs, wherever it was worked on.
   */
  static <T, R> List<List<R>> map(
      Communicator comm,
      List<List<Supplier<T>>> jobs,
      Codec<T> codec,
      Function<T, R> work,
      Codec<R> resultCodec) {
    SparseExchange<Item<R>> exchange = exchange(comm, resultCodec);
    boolean any =
        deal(
            comm,
            jobs,
            codec,
            item ->
                exchange.send(
                    item.origin, new Item<>(item.origin, item.index, work.apply(item.content))));
    List<Item<R>> items = any ? exchange.deliver() : List.of();
    List<R> all =
        items.stream().sorted(Comparator.comparingInt(Item::index)).map(Item::content).toList();
    List<List<R>> results = new ArrayList<>();
    int first = 0;
    for (List<Supplier<T>> job : jobs) {
      results.add(all.subList(first, first + job.size()));
      first += job.size();
    }
    return results;
  }

  /** Returns the rank of each piece of one rank, given the number of pieces of all. */
  static int[] ranks(long[] counts, int rank) {
    long share = (LongStream.of(counts).sum() + counts.length - 1) / counts.length;
    long excess = 0; // that of the earlier ranks, less the room that has been passed
    for (int r = 0; r < rank; r++) {
      excess += Math.max(0, counts[r] - share);
    }
    int[] ranks = new int[Math.toIntExact(counts[rank])];
    int receiver = 0;
    for (int k = 0; k < ranks.length; k++) {
      if (k < share) {
        ranks[k] = rank;
        continue;
      }
      while (excess >= Math.max(0, share - counts[receiver])) {
        excess -= Math.max(0, share - counts[receiver++]);
      }
      ranks[k] = receiver;
      excess++;
    }
    return ranks;
  }

  /** Returns whether any rank has a piece. */
  private static <T> boolean deal(
      Communicator comm, List<List<Supplier<T>>> jobs, Codec<T> codec, Consumer<Item<T>> work) {
    List<Supplier<T>> pieces = jobs.stream().flatMap(List::stream).toList();
    long[] counts = new long[comm.size()];
    counts[comm.rank()] = pieces.size();
    comm.sum(counts);
    if (LongStream.of(counts).sum() == 0) {
      return false;
    }
    int self = comm.rank();
    int[] ranks = ranks(counts, self);
    SparseExchange<Item<T>> exchange = exchange(comm, codec);
    for (int k : Select.where(ranks.length, each -> ranks[each] != self)) {
      exchange.send(ranks[k], new Item<>(self, k, pieces.get(k).get()));
    }
    exchange.deliver().forEach(work);
    for (int k : Select.where(ranks.length, each -> ranks[each] == self)) {
      work.accept(new Item<>(self, k, pieces.get(k).get()));
    }
    return true;
  }

  private static <T> SparseExchange<Item<T>> exchange(Communicator comm, Codec<T> codec) {
    return new SparseExchange<>(
        comm,
        (item, out) ->
            codec.encode.accept(item.content, out.putInt(item.origin).putInt(item.index)),
        in -> new Item<>(in.getInt(), in.getInt(), codec.decode.apply(in)));
  }
}
