package trowel.internal.comm;

/** The communicator of a single rank, on any thread. */
enum SingleRank implements Communicator {
  RANK;

  @Override
  public int rank() {
    return 0;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void exchange(int[] to, double[][] outgoing, int[] from, double[][] incoming) {}

  @Override
  public byte[][] allToAll(byte[][] outgoing, int relayBytes) {
    return outgoing;
  }

  @Override
  public byte[][] allGather(byte[] message) {
    return new byte[][] {message};
  }

  @Override
  public void sum(long[] values) {}

  @Override
  public Traffic traffic() {
    return new Traffic(0, 0, 0);
  }
}
