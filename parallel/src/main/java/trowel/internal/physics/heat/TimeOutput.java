package trowel.internal.physics.heat;

import java.util.Optional;
import trowel.internal.driver.RankSolution;
import trowel.internal.partition.Partition;

/** Takes what a run in time finds on its way. Every method is collective. */
public interface TimeOutput {
  /** Keeps nothing. */
  TimeOutput NONE = new TimeOutput() {};

  /** Is called first. Returns the state from which to go on, if an earlier run is resumed. */
  default Optional<TimeState> open(Partition partition) {
    return Optional.empty();
  }

  /**
   * Takes the results at time 0, whose flows have no meaning, and then those of each step.
   *
   * @param isAskedFor whether the field is wanted at this time
   */
  default void record(TimeState state, RankSolution solution, boolean isAskedFor) {}
}
