package trowel.internal.comm;

/**
 * One rank's access to a parallel job, for use by that rank's thread alone. The methods {@link
 * #allToAll}, {@link #allGather} and {@link #sum} are collective: every rank calls them, in the
 * same order. Messages may be empty or very large.
 */
public interface Communicator {
  int rank();

  int size();

  /**
   * Sends {@code outgoing[i]} to rank {@code to[i]} and fills {@code incoming[i]} from rank {@code
   * from[i]}. Both ends know the length of a message, and no rank lists itself. Messages between
   * two ranks arrive in the order of the calls.
   */
  void exchange(int[] to, double[][] outgoing, int[] from, double[][] incoming);

  /**
   * Sends {@code outgoing[r]} to each rank r, and returns what each rank sent to this one. Messages
   * of up to {@code relayBytes} are bundled and passed on by other ranks, so that each rank has
   * about log P partners for them.
   */
  byte[][] allToAll(byte[][] outgoing, int relayBytes);

  /** Returns the message of each rank. */
  byte[][] allGather(byte[] message);

  /** Replaces each value by its sum over the ranks. */
  void sum(long[] values);

  /** Returns this rank's totals so far. */
  Traffic traffic();
}
