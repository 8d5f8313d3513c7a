package trowel.internal.io.build;

/** Counts the nodes or the elements of a file as they pass, and tells which are in a share. */
public final class ShareRange {
  private final int share;
  private final int shares;
  private long first;
  private long end = Long.MAX_VALUE;
  private long passed;

  public ShareRange(int share, int shares) {
    this.share = share;
    this.shares = shares;
  }

  /** A share that has no item, since it comes before the first. */
  public static ShareRange empty() {
    return new ShareRange(-1, 1);
  }

  /**
   * Divides the first total that the file announces. Whatever follows it is in the last share, so a
   * wrong total costs only balance.
   */
  public void expect(int total) {
    if (passed == 0) {
      first = (long) total * share / shares;
      end = share == shares - 1 ? Long.MAX_VALUE : total * (share + 1L) / shares;
    }
  }

  /** How many of the next items come before the share. */
  public int before(int count) {
    return (int) Math.max(0, Math.min(count, first - passed));
  }

  /** How many of the next items are in the share. */
  public int within(int count) {
    return (int) Math.max(0, Math.min(count, end - passed)) - before(count);
  }

  public void pass(int count) {
    passed += count;
  }

  /** Passes one item, and returns whether it is in the share. */
  public boolean next() {
    return passed++ >= first && passed <= end;
  }
}
