package trowel.internal.comm;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * A communicator over MPJ Express. The collectives are made of point-to-point messages, about log P
 * of them on P ranks, so that the traffic is counted as it is sent.
 */
public final class MpjCommunicator implements Communicator {
  /** The size of a chunk. MPJ's direct buffers come in powers of two, and hold a header too. */
  static final int CHUNK_BYTES = (1 << 19) - 1024;

  private static final int[] NOBODY = {};

  private final Device device;
  private final List<String> arguments;
  private final int rank;
  private final int size;
  private long messages;
  private long bytes;
  private long waitingNanos;

  MpjCommunicator(Device device, String... mpjArguments) {
    this(device, List.of(StderrFilter.during(() -> device.start(mpjArguments))));
  }

  /** Wraps a device that has already started. */
  MpjCommunicator(Device device, List<String> arguments) {
    this.device = device;
    this.arguments = arguments;
    rank = device.rank();
    size = device.size();
  }

  /** Returns the arguments that followed MPJ's own. */
  public List<String> arguments() {
    return arguments;
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Traffic traffic() {
    return new Traffic(messages, bytes, waitingNanos);
  }

  @Override
  public void exchange(int[] to, double[][] outgoing, int[] from, double[][] incoming) {
    transfer(to, outgoing, from, incoming, Double.BYTES);
  }

  /**
   * Sums by recursive doubling among 2^k ranks. Each further rank hands its terms to one of those,
   * and gets the result back.
   */
  @Override
  public void sum(long[] values) {
    int paired = Integer.highestOneBit(size);
    int[] extraPartner = (rank ^ paired) < size ? new int[] {rank ^ paired} : NOBODY;
    long[][] mine = {values};
    if (rank >= paired) {
      transfer(extraPartner, mine, NOBODY, mine, Long.BYTES);
      transfer(NOBODY, mine, extraPartner, mine, Long.BYTES);
      return;
    }
    long[][] theirs = {new long[values.length]};
    transfer(NOBODY, mine, extraPartner, theirs, Long.BYTES);
    add(theirs[0], values);
    for (int bit = 1; bit < paired; bit *= 2) {
      int[] partner = {rank ^ bit};
      transfer(partner, mine, partner, theirs, Long.BYTES);
      add(theirs[0], values);
    }
    transfer(extraPartner, mine, NOBODY, theirs, Long.BYTES);
  }

  @Override
  public byte[][] allToAll(byte[][] outgoing) {
    long[] lengths = incomingLengths(outgoing);
    int[] others = IntStream.range(1, size).map(this::ahead).toArray();
    byte[][] incoming = new byte[size][];
    Arrays.setAll(incoming, r -> r == rank ? outgoing[r] : new byte[(int) lengths[r]]);
    transfer(others, pick(outgoing, others), others, pick(incoming, others), 1);
    return incoming;
  }

  /** Each rank holds the messages of {@code held} ranks from itself on, and a step doubles that. */
  @Override
  public byte[][] allGather(byte[] message) {
    long[] lengths = new long[size];
    lengths[rank] = message.length;
    sum(lengths);
    byte[][] all = new byte[size][];
    all[rank] = message;
    for (int held = 1; held < size; held *= 2) {
      int count = Math.min(held, size - held);
      int[] sent = IntStream.range(0, count).map(this::ahead).toArray();
      int[] received = IntStream.range(held, held + count).map(this::ahead).toArray();
      byte[] bundle =
          new byte[Math.toIntExact(IntStream.of(received).mapToLong(r -> lengths[r]).sum())];
      shift(-held, concatenate(pick(all, sent)), bundle, 1);
      int start = 0;
      for (int r : received) {
        all[r] = Arrays.copyOfRange(bundle, start, start + (int) lengths[r]);
        start += all[r].length;
      }
    }
    return all;
  }

  /** Exchanges message lengths. A length that goes d ranks ahead hops once per set bit of d. */
  private long[] incomingLengths(byte[][] outgoing) {
    long[] byDistance = new long[size];
    Arrays.setAll(byDistance, d -> outgoing[ahead(d)].length);
    for (int bit = 1; bit < size; bit *= 2) {
      int hop = bit;
      int[] moving = IntStream.range(0, size).filter(d -> (d & hop) != 0).toArray();
      long[] arrived = new long[moving.length];
      shift(hop, IntStream.of(moving).mapToLong(d -> byDistance[d]).toArray(), arrived, Long.BYTES);
      for (int i = 0; i < moving.length; i++) {
        byDistance[moving[i]] = arrived[i];
      }
    }
    return IntStream.range(0, size).mapToLong(r -> byDistance[ahead(-r)]).toArray();
  }

  /** Sends to the rank this many places ahead, and receives from the one as many places behind. */
  private void shift(int places, Object outgoing, Object incoming, int width) {
    int[] to = {ahead(places)};
    int[] from = {ahead(-places)};
    transfer(to, new Object[] {outgoing}, from, new Object[] {incoming}, width);
  }

  /** Transfers arrays whose entries have {@code width} bytes, one chunk of each array at a time. */
  private void transfer(int[] to, Object[] outgoing, int[] from, Object[] incoming, int width) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the job has ended");
    }
    int chunk = CHUNK_BYTES / width;
    long longest = Math.max(longest(outgoing, to.length), longest(incoming, from.length));
    for (long offset = 0; offset < longest; offset += chunk) {
      for (int i = 0; i < from.length; i++) {
        int count = (int) Math.min(chunk, Array.getLength(incoming[i]) - offset);
        if (count > 0) {
          device.receive(incoming[i], (int) offset, count, from[i]);
        }
      }
      for (int i = 0; i < to.length; i++) {
        int count = (int) Math.min(chunk, Array.getLength(outgoing[i]) - offset);
        if (count > 0) {
          device.send(outgoing[i], (int) offset, count, to[i]);
          messages++;
          bytes += (long) count * width;
        }
      }
      long start = System.nanoTime();
      device.await();
      waitingNanos += System.nanoTime() - start;
    }
  }

  private int ahead(int places) {
    return Math.floorMod(rank + places, size);
  }

  private static int longest(Object[] arrays, int count) {
    int longest = 0;
    for (int i = 0; i < count; i++) {
      longest = Math.max(longest, Array.getLength(arrays[i]));
    }
    return longest;
  }

  private static void add(long[] terms, long[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += terms[i];
    }
  }

  private static byte[][] pick(byte[][] messages, int[] ranks) {
    return IntStream.of(ranks).mapToObj(r -> messages[r]).toArray(byte[][]::new);
  }

  private static byte[] concatenate(byte[][] pieces) {
    if (pieces.length == 1) {
      return pieces[0];
    }
    ByteBuffer whole =
        ByteBuffer.allocate(Math.toIntExact(Arrays.stream(pieces).mapToLong(p -> p.length).sum()));
    Arrays.stream(pieces).forEach(whole::put);
    return whole.array();
  }
}
