package trowel.internal.multigrid.algebraic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.NeighbourExchange;
import trowel.internal.comm.SparseExchange;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * Copies entries of a distributed vector to the blocks that read them, and adds their contributions
 * back, in one message for each neighbouring rank. Contributions are added in the order of the
 * readers, so that their sum does not depend on the ranks. Every method is collective.
 */
final class Halo {
  /** A reader asks for some entries of a block, at this offset of its rank's message. */
  private record Request(int reader, int rank, int offset, int block, int[] indices) {
    void encode(Encoder out) {
      out.putInt(reader).putInt(rank).putInt(offset).putInt(block).putInts(indices);
    }

    static Request decode(Decoder in) {
      return new Request(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInts());
    }
  }

  /** A range of a reader's array, and its offset in the message of a rank. */
  private record Range(int reader, int from, int length, int rank, int offset) {}

  private final List<Range> ranges = new ArrayList<>();
  private final List<Request> requests;
  private final Numbering numbering;
  private final NeighbourExchange messages;

  /**
   * Takes the ids of this rank's readers, which are distinct among all ranks, and the numbers that
   * each reads.
   */
  Halo(Numbering numbering, int[] readers, List<long[]> numbers) {
    this.numbering = numbering;
    Communicator comm = numbering.comm();
    SparseExchange<Request> exchange = new SparseExchange<>(comm, Request::encode, Request::decode);
    int[] asked = new int[comm.size()];
    for (int r = 0; r < readers.length; r++) {

      for (Numbering.Run run : numbering.runs(numbers.get(r))) {
        int rank = numbering.placement().rankOf(run.block());
        exchange.send(
            rank, new Request(readers[r], comm.rank(), asked[rank], run.block(), run.indices()));
        ranges.add(new Range(r, run.from(), run.indices().length, rank, asked[rank]));
        asked[rank] += run.indices().length;
      }
    }
    requests = exchange.deliver();
    requests.sort(Comparator.comparingInt(Request::reader));
    int[] served = new int[comm.size()];
    requests.forEach(request -> served[request.rank] += request.indices.length);
    messages = new NeighbourExchange(comm, asked, served);
  }

  /** Copies entries of the vector into the readers' arrays. */
  void gather(double[][] vector, double[][] readers) {
    for (Request request : requests) {
      double[] from = vector[numbering.local(request.block)];
      double[] message = messages.served(request.rank);
      int at = request.offset;
      for (int index : request.indices) {
        message[at++] = from[index];
      }
    }
    messages.serve();
    for (Range range : ranges) {
      System.arraycopy(
          messages.asked(range.rank),
          range.offset,
          readers[range.reader],
          range.from,
          range.length);
    }
  }

  /** The transpose of {@link #gather}: adds the readers' values to the vector. */
  void scatterAdd(double[][] readers, double[][] vector) {
    for (Range range : ranges) {
      System.arraycopy(
          readers[range.reader],
          range.from,
          messages.asked(range.rank),
          range.offset,
          range.length);
    }
    messages.giveBack();
    for (Request request : requests) {
      double[] to = vector[numbering.local(request.block)];
      double[] message = messages.served(request.rank);
      int at = request.offset;
      for (int index : request.indices) {
        to[index] += message[at++];
      }
    }
  }
}
