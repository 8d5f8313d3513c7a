package trowel.internal.multigrid;

import java.util.Arrays;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.krylov.ConjugateGradient;
import trowel.internal.krylov.Convergence;
import trowel.internal.krylov.Spectrum;
import trowel.internal.krylov.Vectors;
import trowel.internal.multigrid.algebraic.AlgebraicMultigrid;
import trowel.internal.multigrid.level.LevelSolver;
import trowel.internal.multigrid.level.MultigridLevel;
import trowel.internal.solver.InitialGuess;
import trowel.internal.solver.SolverSettings;

/**
 * Conjugate gradients among the continuous functions, with a multilevel preconditioner. Cycles over
 * the meshes smooth badly on stretched cells, so they hand over to {@link AlgebraicMultigrid} if
 * the condition is high. That in turn then adds a direct solve on thin layers.
 */
public final class MultilevelCg extends LevelSolver {
  /**
   * The estimate of the condition at which to hand over. Cycles that stay below it end within about
   * 70 iterations, which costs no more.
   */
  private static final double HAND_OVER = 50;

  private static final Logger LOG = LoggerFactory.getLogger(MultilevelCg.class);

  private MultigridLevel.Mapping preconditioner;
  private double maxCondition;

  private MultilevelCg(
      MultigridLevel level,
      SolverSettings settings,
      int coarseSize,
      MultigridLevel.Mapping preconditioner,
      double maxCondition) {
    super(level, settings, coarseSize);
    this.preconditioner = preconditioner;
    this.maxCondition = maxCondition;
  }

  /** Returns the solver for a system on a single mesh. Collective. */
  public static MultilevelCg algebraic(MortarSystem system, SolverSettings settings) {
    MultigridLevel level = MultigridLevel.of(system);
    AlgebraicMultigrid cycle = new AlgebraicMultigrid(level);
    return new MultilevelCg(level, settings, cycle.coarseSize(), cycle, HAND_OVER);
  }

  /** The methods of the papers keep their preconditioner whatever happens. */
  static MultilevelCg onMeshes(
      MultigridLevel level,
      SolverSettings settings,
      int coarseSize,
      MultigridLevel.Mapping preconditioner) {
    return new MultilevelCg(
        level,
        settings,
        coarseSize,
        preconditioner,
        settings.hasPublishedStoppingRule() ? Double.POSITIVE_INFINITY : HAND_OVER);
  }

  @Override
  public int coarseSize() {
    return preconditioner instanceof AlgebraicMultigrid cycle
        ? cycle.coarseSize()
        : super.coarseSize();
  }

  @Override
  protected Convergence correct(double[] r, double[] x, double noise, InitialGuess guess) {
    Convergence reached = iterate(r, x, noise, guess, settings.maxIterations());
    Convergence all = reached;
    while (gaveUp(reached) && all.iterations() < settings.maxIterations()) {
      strengthen();
      double[] forces = new double[r.length];
      level.onFlat(level::multiply).apply(x, forces);
      Vectors.add(forces, r); // the first residual again
      Arrays.fill(x, 0);
      reached = iterate(r, x, noise, guess, settings.maxIterations() - all.iterations());
      all = all.then(reached, 1);
    }
    return all;
  }

  private boolean gaveUp(Convergence convergence) {
    Spectrum spectrum = convergence.spectrum();
    return !convergence.stop().converged()
        && spectrum != null
        && spectrum.condition() > maxCondition;
  }

  private void strengthen() {
    String change = "algebraic levels";
    if (preconditioner instanceof AlgebraicMultigrid cycle) {
      maxCondition = Double.POSITIVE_INFINITY;
      change =
          cycle.addThinLayers()
              ? "a direct solve along the interfaces"
              : "the same cycles, as there are no others";
    } else {
      preconditioner = new AlgebraicMultigrid(level);
    }
    if (level.trace.system().comm().rank() == 0) {
      LOG.info("the cycles converge slowly; starting again with {}", change);
    }
  }

  private Convergence iterate(
      double[] r, double[] x, double noise, InitialGuess guess, int iterations) {
    var mode =
        preconditioner instanceof AlgebraicMultigrid
            ? ConjugateGradient.Mode.PLAIN
            : ConjugateGradient.Mode.FLEXIBLE;
    return new ConjugateGradient(
            level, stopping(guess, iterations).givingUpAbove(maxCondition), mode)
        .solve(problem(preconditioner, noise), r, x);
  }
}
