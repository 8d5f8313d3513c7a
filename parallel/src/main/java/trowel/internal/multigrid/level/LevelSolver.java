package trowel.internal.multigrid.level;

import java.util.List;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.comm.ExactSums;
import trowel.internal.dd.scaling.AveragingOperator;
import trowel.internal.krylov.Convergence;
import trowel.internal.krylov.LinearProblem;
import trowel.internal.krylov.StoppingRule;
import trowel.internal.solver.InitialGuess;
import trowel.internal.solver.LinearSolver;
import trowel.internal.solver.SolverSettings;

/** A solver that makes its guess continuous, and iterates on whole vectors for the correction. */
public abstract class LevelSolver implements LinearSolver {
  /** The relative error that rounding leaves in a load or in a product K u. */
  private static final double ROUNDING = 1e-14;

  protected final MultigridLevel level;
  protected final SolverSettings settings;
  private final int coarseSize;

  protected LevelSolver(MultigridLevel level, SolverSettings settings, int coarseSize) {
    this.level = level;
    this.settings = settings;
    this.coarseSize = coarseSize;
  }

  /** Adds the correction for r to x = 0. See {@link LinearProblem} for the noise. */
  protected abstract Convergence correct(double[] r, double[] x, double noise, InitialGuess guess);

  /** Returns the function from which the iteration starts. */
  protected double[][] start(RightHandSide data, InitialGuess guess) {
    return level.lifting(data, guess.values());
  }

  @Override
  public final Solved solve(RightHandSide data, InitialGuess guess) {
    double[][] u = start(data, guess);
    double[][] work = level.residual(data, u);
    double[] r = level.flat(work);
    double[] x = new double[r.length];

    Convergence convergence = correct(r, x, noise(data, u, work), guess);
    level.unflatten(x, work);
    MultigridLevel.add(work, u);
    return new Solved(List.of(u), convergence);
  }

  @Override
  public int coarseSize() {
    return coarseSize;
  }

  @Override
  public final AveragingOperator averaging() {
    return level.averaging;
  }

  /** The system E' K x = r, with a preconditioner. */
  protected final LinearProblem problem(MultigridLevel.Mapping preconditioner, double noise) {
    return new LinearProblem(
        level.onFlat(level::multiply), level.onFlat(preconditioner), null, noise);
  }

  protected final StoppingRule stopping(InitialGuess guess, int maxIterations) {
    return new StoppingRule(
        guess.toleranceOr(settings.tolerance()),
        guess.error(),
        maxIterations,
        level.trace.system().comm().rank() == 0 && !guess.isCorrection());
  }

  /** Estimates the fraction of the residual r that is the rounding error of f - K u. */
  private double noise(RightHandSide data, double[][] u, double[][] r) {
    ExactSums sums = new ExactSums(2);
    for (int i = 0; i < u.length; i++) {
      LocalSystem local = level.locals.get(i);
      double[] load = data.loads().get(i);
      double terms = 0;
      double rest = 0;
      for (int dof = 0; dof < local.size(); dof++) {
        double stiffness = local.stiffness(dof);
        double size = Math.abs(load[dof]) + stiffness * Math.abs(u[i][dof]);
        terms += size * (size / stiffness);
        rest += r[i][dof] * (r[i][dof] / stiffness);
      }
      sums.add(new double[] {terms, rest});
    }
    double[] totals = sums.totals(level.trace.system().comm());
    return ROUNDING * Math.sqrt(totals[0] / totals[1]);
  }
}
