package trowel.internal.comm;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** What a communicator promises, on any device. Every rank calls each method. */
public final class Contract {
  private static final int CHUNK = MpjCommunicator.CHUNK_BYTES;
  private static final int[] LENGTHS = {
    0, 0, 1, 2, 3, 7, 9, 111, 120, 131072, CHUNK, 2 * CHUNK + 1
  };

  private Contract() {}

  public static void checkAll(Communicator comm) {
    sumsAreExact(comm);
    exchangesArriveInOrder(comm);
    allToAllDeliversAnyLength(comm);
    allGatherDeliversAnyLength(comm);
  }

  static void sumsAreExact(Communicator comm) {
    long n = comm.size();
    long[] values = {1, comm.rank(), -(1L << 55) - comm.rank()};
    comm.sum(values);
    long triangle = n * (n - 1) / 2;
    require(Arrays.equals(values, new long[] {n, triangle, -n * (1L << 55) - triangle}), "sum");
    comm.sum(new long[0]);
  }

  static void exchangesArriveInOrder(Communicator comm) {
    int me = comm.rank();
    int[] others = IntStream.range(0, comm.size()).filter(r -> r != me).toArray();
    for (int length : new int[] {3, 0, CHUNK / 8 + 1, 1, 20_000, 3}) {
      double[][] outgoing = new double[others.length][];
      Arrays.setAll(outgoing, i -> numbers(me, others[i], length));
      double[][] incoming = new double[others.length][length];
      comm.exchange(others, outgoing, others, incoming);
      for (int i = 0; i < others.length; i++) {
        require(Arrays.equals(incoming[i], numbers(others[i], me, length)), "exchange");
      }
    }
  }

  static void allToAllDeliversAnyLength(Communicator comm) {
    for (int round = 0; round < LENGTHS.length; round++) {
      byte[][] outgoing = new byte[comm.size()][];
      for (int r = 0; r < comm.size(); r++) {
        outgoing[r] = message(comm.rank(), r, round);
      }
      byte[][] incoming =
          comm.allToAll(outgoing, round % 3 == 0 ? 0 : round % 3 == 1 ? 100 : Integer.MAX_VALUE);
      for (int r = 0; r < comm.size(); r++) {
        require(Arrays.equals(incoming[r], message(r, comm.rank(), round)), "allToAll");
      }
    }
  }

  static void allGatherDeliversAnyLength(Communicator comm) {
    for (int round = 0; round < LENGTHS.length; round++) {
      byte[][] all = comm.allGather(message(comm.rank(), 0, round));
      for (int r = 0; r < comm.size(); r++) {
        require(Arrays.equals(all[r], message(r, 0, round)), "allGather");
      }
    }
  }

  private static double[] numbers(int from, int to, int length) {
    return new Random(1000L * from + to + length).doubles(length).toArray();
  }

  private static byte[] message(int from, int to, int round) {
    byte[] message = new byte[LENGTHS[(from + 5 * to + round) % LENGTHS.length]];
    for (int i = 0; i < message.length; i++) {
      message[i] = (byte) (i % 251 + 17 * from + 3 * to);
    }
    return message;
  }

  private static void require(boolean holds, String operation) {
    if (!holds) {
      throw new AssertionError(operation + " delivered wrong values");
    }
  }
}
