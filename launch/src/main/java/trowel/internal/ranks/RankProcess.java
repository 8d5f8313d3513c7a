package trowel.internal.ranks;

import java.io.IOException;
import java.util.List;

/** The entry point of a process that {@link ProcessRanks} started. */
public final class RankProcess {
  private static final String MARK = "--as-rank";

  private RankProcess() {}

  /** Returns the arguments that make a process a rank. The caller appends the rank's number. */
  static List<String> arguments(Invitation invitation, String host) {
    return List.of(MARK, invitation.text(), host);
  }

  public static boolean startedThis(String[] arguments) {
    return arguments.length == 4 && arguments[0].equals(MARK);
  }

  /** Runs the job and ends the process. */
  public static void run(String[] arguments, Job job) {
    String host = arguments[2];
    int rank = Integer.parseInt(arguments[3]);
    try {
      new SupervisorLink(Invitation.parse(arguments[1]), rank, host)
          .run(
              Peers::joinOverTcp,
              job,
              loss -> {
                if (rank == 0) {
                  RunFailure.lost(0, host, "stops, since the launcher " + loss).print();
                }
              });
    } catch (IOException e) {
      System.err.println("cannot reach the launcher " + e.getMessage());
      System.exit(1);
    }
  }
}
