package trowel.internal.multilevel;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import trowel.internal.krylov.ConjugateGradient;
import trowel.internal.krylov.Convergence;
import trowel.internal.krylov.Iteration;
import trowel.internal.krylov.Problem;
import trowel.internal.krylov.Stationary;
import trowel.internal.krylov.Stop;
import trowel.internal.krylov.Stopping;
import trowel.internal.solver.Cascade;
import trowel.internal.solver.Guess;
import trowel.internal.solver.SolverSettings;

/** The steps of a cascadic method on one mesh: it only smooths what the mesh before has left. */
final class Cascadic extends LevelSolver {
  private final OptionalInt steps;
  private final @Nullable Confinement confinement;
  private final Level.Mapping smoother;

  /** Without a number of steps, it goes by the goal. Collective. */
  Cascadic(Level level, SolverSettings settings, OptionalInt steps) {
    super(level, settings, 0);
    this.steps = steps;
    confinement =
        settings.method() == SolverSettings.Method.SUBSPACE_CASCADIC
            ? new Confinement(level)
            : null;
    smoother =
        confinement != null
            ? confinement
            : switch (settings.cascade().smoother()) {
              case CG -> Diagonal.of(level, 2);
              case RICHARDSON -> Diagonal.uniform(level);
              case JACOBI -> Diagonal.damped(level);
              case GAUSS_SEIDEL -> new Sweeps(level)::forward;
            };
  }

  @Override
  double[][] start(Guess guess) {
    List<double[]> values = guess.values();
    return level.lifting(
        confinement == null || values == null ? values : confinement.enter(values));
  }

  @Override
  Convergence correct(double[] r, double[] x, double noise, double goal) {
    Stopping stopping = stopping(goal, steps.orElse(settings.maxIterations()));
    Iteration iteration =
        settings.cascade().smoother() == Cascade.Smoother.CG
            ? new ConjugateGradient(level, stopping, ConjugateGradient.Mode.SMOOTHING)
            : new Stationary(level, stopping);
    Convergence done =
        iteration.solve(
            new Problem(level.onFlat(level::multiply), level.onFlat(smoother), null, noise), r, x);
    boolean scheduled = steps.isPresent() && done.stop() == Stop.MAX_ITERATIONS;
    return new Convergence(scheduled ? Stop.SCHEDULE : done.stop(), done.residuals(), null);
  }
}
