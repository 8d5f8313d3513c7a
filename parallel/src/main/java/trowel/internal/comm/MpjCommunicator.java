package trowel.internal.comm;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import trowel.internal.util.Ints;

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

  /**
   * An envelope that goes d ranks ahead hops once for each set bit of d, as in Bruck and others,
   * "Efficient algorithms for all-to-all communications in multiport message-passing systems",
   * 1997.
   */
  @Override
  public byte[][] allToAll(byte[][] outgoing, int relayBytes) {
    List<Envelope> held = new ArrayList<>();
    Ints to = new Ints();
    for (int r = 0; r < size; r++) {
      int length = r == rank ? 0 : outgoing[r].length;
      if (length > 0) {
        held.add(new Envelope(rank, r, length, length <= relayBytes ? outgoing[r] : null));
      }
      if (length > relayBytes) {
        to.add(r);
      }
    }
    for (int hop = 1; hop < size; hop *= 2) {
      List<Envelope> moving = new ArrayList<>();
      List<Envelope> staying = new ArrayList<>();
      for (Envelope each : held) {
        ((Math.floorMod(each.to() - rank, size) & hop) != 0 ? moving : staying).add(each);
      }
      staying.addAll(shift(hop, moving));
      held = staying;
    }
    byte[][] incoming = contents(held);
    incoming[rank] = outgoing[rank];
    int[] receivers = to.toArray();
    int[] senders =
        held.stream().filter(each -> each.content() == null).mapToInt(Envelope::from).toArray();
    transfer(receivers, pick(outgoing, receivers), senders, pick(incoming, senders), 1);
    return incoming;
  }

  /** Each rank holds the messages of some ranks from itself on, and a step doubles their number. */
  @Override
  public byte[][] allGather(byte[] message) {
    List<Envelope> held =
        new ArrayList<>(List.of(new Envelope(rank, rank, message.length, message)));
    while (held.size() < size) {
      held.addAll(shift(-held.size(), held.subList(0, Math.min(held.size(), size - held.size()))));
    }
    return contents(held);
  }

  /** Returns the messages by their senders, with room for those that are yet to come. */
  private byte[][] contents(List<Envelope> envelopes) {
    byte[][] contents = new byte[size][];
    Arrays.fill(contents, new byte[0]);
    for (Envelope each : envelopes) {
      byte[] content = each.content();
      contents[each.from()] = content == null ? new byte[each.length()] : content;
    }
    return contents;
  }

  /** Sends to the rank this many places ahead, and receives from the one as many places behind. */
  private List<Envelope> shift(int places, List<Envelope> envelopes) {
    int[] to = {Math.floorMod(rank + places, size)};
    int[] from = {Math.floorMod(rank - places, size)};
    byte[][] bundle = {Envelope.pack(envelopes)};
    long[][] length = {{0}};
    transfer(to, new long[][] {{bundle[0].length}}, from, length, Long.BYTES);
    byte[][] arrived = {new byte[(int) length[0][0]]};
    transfer(to, bundle, from, arrived, 1);
    return Envelope.unpack(arrived[0]);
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
}
