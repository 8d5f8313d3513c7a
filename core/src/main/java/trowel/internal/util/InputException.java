package trowel.internal.util;

/** Bad input. The message is all that the user sees: it gives the place, the cause and the mend. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }
}
