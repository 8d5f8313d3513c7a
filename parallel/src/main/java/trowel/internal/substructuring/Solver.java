package trowel.internal.substructuring;

import java.util.List;
import java.util.function.UnaryOperator;
import trowel.internal.algebra.Guess;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.continuity.Projection;
import trowel.internal.krylov.Convergence;

/** A solver that has been set up for a system. */
public sealed interface Solver permits Substructuring, Direct {
  /** The values of the unknowns of each of this rank's subdomains, and how they were reached. */
  record Solved(List<double[]> values, Convergence convergence) {}

  /**
   * Collective.
   *
   * @param origins where the user wrote a key, by its dotted name
   */
  static Solver of(MortarSystem system, SolverSettings settings, UnaryOperator<String> origins) {
    return settings.method() == SolverSettings.Method.DIRECT
        ? new Direct(system, origins.apply("solver.method"))
        : new Substructuring(system, settings, origins);
  }

  /** Collective. */
  Solved solve(Guess guess);

  int coarseSize();

  Projection projection();
}
