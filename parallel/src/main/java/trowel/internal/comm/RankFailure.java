package trowel.internal.comm;

/** A rank threw something other than bad input. The cause is what it threw. */
public final class RankFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int rank;

  RankFailure(int rank, Throwable cause) {
    super("rank " + rank + " failed: " + cause, cause);
    this.rank = rank;
  }

  public int rank() {
    return rank;
  }
}
