package trowel.internal.multigrid.algebraic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** Brings rows of a distributed matrix to the ranks that need them. */
final class RowFetch {
  /** Some rows of a block, which make up one piece of a list that a rank wants. */
  private record Request(int rank, int list, int piece, int block, int[] rows) {
    void encode(Encoder out) {
      out.putInt(rank).putInt(list).putInt(piece).putInt(block).putInts(rows);
    }

    static Request decode(Decoder in) {
      return new Request(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInts());
    }
  }

  private record Reply(int list, int piece, RowBlock rows) {
    void encode(Encoder out) {
      rows.encode(out.putInt(list).putInt(piece));
    }

    static Reply decode(Decoder in) {
      return new Reply(in.getInt(), in.getInt(), RowBlock.decode(in));
    }
  }

  private RowFetch() {}

  /**
   * Returns the rows for each list of numbers, in their order and in a piece for each run.
   * Collective.
   */
  static List<List<RowBlock>> of(Numbering rows, List<RowBlock> blocks, List<long[]> wanted) {
    Communicator comm = rows.comm();
    SparseExchange<Request> requests = new SparseExchange<>(comm, Request::encode, Request::decode);
    List<List<RowBlock>> pieces = new ArrayList<>();
    for (long[] numbers : wanted) {
      int piece = 0;
      for (Numbering.Run run : rows.runs(numbers)) {
        requests.send(
            rows.placement().rankOf(run.block()),
            new Request(comm.rank(), pieces.size(), piece++, run.block(), run.indices()));
      }
      pieces.add(new ArrayList<>());
    }
    SparseExchange<Reply> replies = new SparseExchange<>(comm, Reply::encode, Reply::decode);
    for (Request request : requests.deliver()) {
      replies.send(
          request.rank,
          new Reply(
              request.list,
              request.piece,
              blocks.get(rows.local(request.block)).select(request.rows)));
    }
    replies.deliver().stream()
        .sorted(Comparator.comparingInt(Reply::piece))
        .forEachOrdered(reply -> pieces.get(reply.list).add(reply.rows));
    return pieces;
  }
}
