package trowel.internal.comm;

/** A communicator that forwards every call to another. */
abstract class ForwardingCommunicator implements Communicator {
  abstract Communicator target();

  /** Returns the target of a collective call. */
  Communicator collective() {
    return target();
  }

  @Override
  public final int rank() {
    return target().rank();
  }

  @Override
  public final int size() {
    return target().size();
  }

  @Override
  public final void exchange(int[] to, double[][] outgoing, int[] from, double[][] incoming) {
    target().exchange(to, outgoing, from, incoming);
  }

  @Override
  public final byte[][] allToAll(byte[][] outgoing, int relayBytes) {
    return collective().allToAll(outgoing, relayBytes);
  }

  @Override
  public final byte[][] allGather(byte[] message) {
    return collective().allGather(message);
  }

  @Override
  public final void sum(long[] values) {
    collective().sum(values);
  }

  @Override
  public final Traffic traffic() {
    return target().traffic();
  }
}
