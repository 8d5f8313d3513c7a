package trowel.internal.ranks;

import java.util.List;
import trowel.internal.comm.MpjProcess;
import trowel.internal.util.InputException;

/** The entry point of a rank that MPJ's own starter launched. */
public final class Mpjrun {
  private static final List<String> DEVICES = List.of("smpdev", "niodev", "hybdev");

  private Mpjrun() {}

  public static boolean startedThis(String[] arguments) {
    return arguments.length >= 3 && DEVICES.contains(arguments[2]) && arguments[0].matches("\\d+");
  }

  /** Runs the job and ends the process. */
  public static void run(String[] arguments, Job job) {
    int rank = Integer.parseInt(arguments[0]);
    try {
      RankZeroSupervision.run(
          () -> MpjProcess.join(arguments),
          JoinTime.toCallIn(),
          late -> abort(RunFailure.lost(rank, Network.hostName(), late), true),
          job);
    } catch (RunFailure | InputException failure) {
      abort(RunFailure.of(failure), rank == 0);
    }
  }

  private static void abort(RunFailure failure, boolean prints) {
    if (prints) {
      failure.print();
    }
    System.exit(failure.status());
  }
}
