package trowel.internal.cli;

import trowel.internal.ranks.Job;
import trowel.internal.ranks.MpiLauncher;

/** A command that can run on the processes of mpirun or srun, as one rank each. */
interface RankCommand {
  /**
   * Returns the work of this process, which has not joined the others yet.
   *
   * @throws trowel.internal.util.InputException on all ranks alike, if the flags contradict the
   *     launcher
   */
  Job under(MpiLauncher launcher);
}
