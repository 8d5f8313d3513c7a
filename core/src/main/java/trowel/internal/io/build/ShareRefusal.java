package trowel.internal.io.build;

import trowel.internal.util.InputException;

/** Bad input in one share of a file. The user is shown the refusal that comes first in the file. */
public final class ShareRefusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long position;

  /** The position is any number that grows as the file is read. */
  public ShareRefusal(InputException refusal, long position) {
    super(refusal.getMessage(), refusal);
    this.position = position;
  }

  long position() {
    return position;
  }
}
