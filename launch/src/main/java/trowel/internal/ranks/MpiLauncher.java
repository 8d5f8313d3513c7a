package trowel.internal.ranks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.MpjProcess;
import trowel.internal.util.InputException;

/**
 * The site's launcher, such as mpirun or srun, which has started this process as one rank. The
 * script launcher.sh finds that out and says so in the leading arguments. The environment is not
 * read for it here, since the children of a process inherit that.
 *
 * @param size the number of processes that the launcher has started
 * @param isFirstOnHost whether no lower rank is on this host
 * @param canJoin false if the script has said why MPI cannot be used. Then only rank 0 is started
 * @param arguments the user's arguments
 */
public record MpiLauncher(
    String name,
    int rank,
    int size,
    boolean isFirstOnHost,
    boolean canJoin,
    List<String> arguments) {
  private static final String MARK = "--launched-by";
  private static final int WORDS = 6;

  /** How long it may take the launcher to end the other ranks once rank 0 has failed. */
  private static final Duration ENDING = Duration.ofSeconds(3);

  /** Reads {@code --launched-by NAME RANK SIZE LOCAL_RANK ready|unready}, if they stand first. */
  public static Optional<MpiLauncher> of(String[] words) {
    if (words.length < WORDS || !words[0].equals(MARK)) {
      return Optional.empty();
    }
    return Optional.of(
        new MpiLauncher(
            words[1],
            Integer.parseInt(words[2]),
            Integer.parseInt(words[3]),
            words[4].equals("0"),
            words[5].equals("ready"),
            List.of(words).subList(WORDS, words.length)));
  }

  /** Runs the job over MPJ's native device, and ends the process. */
  public void run(Job job) {
    if (!canJoin) {
      System.exit(1);
    }
    Duration limit = JoinTime.toConnect(size);
    try {
      RankZeroSupervision.run(
          this::join,
          limit,
          this::abort,
          (comm, none) -> {
            requireOneCommand(comm);
            return job.run(comm, arguments);
          });
    } catch (UnsatisfiedLinkError e) {
      abort("cannot load MPJ's native device: " + e.getMessage());
    } catch (RunFailure common) {
      end(common, rank == 0);
    }
  }

  private MpjProcess join() {
    MpjProcess process = MpjProcess.overMpi();
    int world = process.communicator().size();
    if (world != size) {
      process.finish();
      throw RunFailure.lost(
          rank,
          Network.hostName(),
          "is one of %s processes that %s started, but MPI counts %s.".formatted(size, name, world)
              + " The launcher and mpicc must belong to the same MPI, and srun needs the --mpi type"
              + " that this MPI uses");
    }
    return process;
  }

  /** Refuses processes that were meant to solve a case each. Collective. */
  private void requireOneCommand(Communicator comm) {
    String folder = String.valueOf(Path.of("").toAbsolutePath().getFileName());
    long hash = List.of(folder, arguments).hashCode();
    // Unless all hashes are equal, some rank finds that its own is not their mean.
    long[] sum = {hash};
    comm.sum(sum);
    if (sum[0] != hash * size) {
      throw new InputException(
          "the %s processes of %s are the ranks of one run, but their arguments or working folders"
                  .formatted(size, name)
              + " differ. For independent runs, set TROWEL_LAUNCHER=none");
    }
  }

  /** Ends the process for a cause that may be this host's alone. */
  private void abort(String cause) {
    end(RunFailure.lost(rank, Network.hostName(), cause), isFirstOnHost);
  }

  /** Rank 0 speaks first. The others wait, since the launcher may end all ranks when one exits. */
  private void end(RunFailure failure, boolean prints) {
    Daemons.sleep(ENDING.multipliedBy(rank == 0 ? 0 : prints ? 1 : 2));
    if (prints || rank == 0) {
      failure.print();
    }
    System.exit(failure.status());
  }
}
