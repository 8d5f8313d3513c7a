package trowel.internal.comm;

/**
 * What is asked of MPJ Express. An array is a {@code byte[]}, {@code long[]} or {@code double[]}.
 * Public only because ranks that are threads implement it in class loaders of their own.
 */
public interface Device {
  /**
   * Joins the job that these MPJ arguments describe, and returns the arguments that follow them.
   */
  String[] start(String[] arguments);

  int rank();

  int size();

  /** Starts to send. */
  void send(Object array, int offset, int count, int to);

  /** Starts to receive. */
  void receive(Object array, int offset, int count, int from);

  /** Waits for all that was started. */
  void await();

  /** Leaves the job. Collective. */
  void finish();
}
