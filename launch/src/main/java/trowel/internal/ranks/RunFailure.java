package trowel.internal.ranks;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import trowel.internal.comm.RankFailure;
import trowel.internal.util.InputException;

/** Why a run ended early. The message is all that the user sees. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The kinds are ordered from the likeliest cause of the others to the likeliest consequence. */
  enum Kind {
    SILENT,
    EXITED,
    LOST,
    /** Two ranks cannot reach each other. */
    APART,
    INPUT,
    THROWN
  }

  final Kind kind;
  final int rank;

  RunFailure(Kind kind, int rank, String message) {
    super(message, null, false, false);
    this.kind = kind;
    this.rank = rank;
  }

  /** Wraps an exception of this process, whether or not a rank's thread threw it. */
  public static RunFailure of(Throwable thrown) {
    if (thrown instanceof RunFailure failure) {
      return failure;
    }
    if (thrown instanceof RankFailure failure && failure.getCause() != null) {
      return thrown(failure.rank(), Network.hostName(), failure.getCause());
    }
    return thrown(0, thrown, "");
  }

  static RunFailure thrown(int rank, String host, Throwable thrown) {
    return thrown instanceof RunFailure failure
        ? failure
        : thrown(rank, thrown, who(rank, host) + " ");
  }

  private static RunFailure thrown(int rank, Throwable thrown, String who) {
    return thrown instanceof InputException
        ? new RunFailure(Kind.INPUT, rank, String.valueOf(thrown.getMessage()))
        : new RunFailure(Kind.THROWN, rank, who + describe(thrown));
  }

  /** A rank's process ended with this status, before its work was done. */
  static RunFailure exited(int rank, String host, int status, String lastOutput) {
    String cause = ending(status);
    return about(Kind.EXITED, rank, host, lastOutput.isEmpty() ? cause : cause + ": " + lastOutput);
  }

  /** Describes how a process with this exit status ended. */
  public static String ending(int status) {
    if (status == 128 + 9) {
      return "was killed (signal 9), by a user or by the system for lack of memory";
    }
    boolean signal = status > 128 && status <= 128 + 64;
    return signal ? "was killed (signal " + (status - 128) + ")" : "ended with status " + status;
  }

  static RunFailure lost(int rank, String host, String cause) {
    return about(Kind.LOST, rank, host, cause);
  }

  static RunFailure about(Kind kind, int rank, String host, String cause) {
    return new RunFailure(kind, rank, who(rank, host) + " " + cause);
  }

  /** Returns the exit status: 2 for bad input, and otherwise 1. */
  public int status() {
    return kind == Kind.INPUT ? 2 : 1;
  }

  public void print() {
    System.err.println("trowel: " + getMessage());
  }

  static String who(int rank, String host) {
    return "rank " + rank + " on " + host;
  }

  private static String describe(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "ran out of memory (%s; the heap holds %s MB)."
                .formatted(cause.getMessage(), megabytes)
            + " Use a coarser mesh or more hosts, or give the heap's size, as in"
            + " TROWEL_JAVA_OPTIONS=-Xmx16g";
      }
    }
    if (thrown instanceof UncheckedIOException) {
      return "failed: " + thrown.getMessage();
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return "failed: " + trace.toString().strip();
  }
}
