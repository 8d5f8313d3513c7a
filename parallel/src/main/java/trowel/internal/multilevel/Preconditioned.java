package trowel.internal.multilevel;

import trowel.internal.krylov.ConjugateGradient;
import trowel.internal.krylov.Convergence;
import trowel.internal.krylov.Problem;
import trowel.internal.solver.Solver;
import trowel.internal.solver.SolverSettings;

/** Conjugate gradients among the functions that meet the mortar condition. */
final class Preconditioned extends LevelSolver {
  private final Level.Mapping cycle;

  Preconditioned(Level level, SolverSettings settings, Solver coarsest, Level.Mapping cycle) {
    super(level, settings, coarsest.coarseSize());
    this.cycle = cycle;
  }

  @Override
  Convergence correct(double[] r, double[] x, double noise, double goal) {
    return new ConjugateGradient(
            level, stopping(goal, settings.maxIterations()), ConjugateGradient.Mode.FLEXIBLE)
        .solve(new Problem(level.onFlat(level::multiply), level.onFlat(cycle), null, noise), r, x);
  }
}
