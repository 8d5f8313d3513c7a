package trowel.internal.dd.method;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.dd.scaling.AveragingOperator;
import trowel.internal.dd.schur.SchurSystem;
import trowel.internal.krylov.ConjugateGradient;
import trowel.internal.krylov.Convergence;
import trowel.internal.krylov.Spectrum;
import trowel.internal.krylov.StoppingRule;
import trowel.internal.krylov.Vectors;
import trowel.internal.solver.InitialGuess;
import trowel.internal.solver.LinearSolver;
import trowel.internal.solver.SolverSettings;

/** Eliminates the interiors, iterates on the traces, and then solves for the interiors. */
public final class SubstructuringSolver implements LinearSolver {
  /** A method on the traces, and the E that it uses. */
  record Setup(AveragingOperator averaging, TraceMethod method) {}

  private final SchurSystem schur;
  private final @Nullable AveragingOperator euclidean;
  private final SolverSettings settings;
  private final Supplier<Setup> adapted;
  private Setup setup;

  /** The estimate of the condition at which to start again with the adapted set-up. */
  private double trigger;

  /** For the Euclidean averaging, see {@link TraceMethod#solve}. */
  SubstructuringSolver(
      SchurSystem schur,
      Setup setup,
      Supplier<Setup> adapted,
      double trigger,
      @Nullable AveragingOperator euclidean,
      SolverSettings settings) {
    this.schur = schur;
    this.setup = setup;
    this.adapted = adapted;
    this.trigger = trigger;
    this.euclidean = euclidean;
    this.settings = settings;
  }

  @Override
  public Solved solve(RightHandSide data, InitialGuess guess) {
    TraceLayout trace = schur.trace();
    double[] u = trace.vector();
    Convergence convergence =
        adapting(
            iterations -> {
              double[] lifting = averaging().lifting(data, guess.values());
              double[] load = schur.load(data, lifting);
              if (guess.values() != null) {
                averaging().applyTransposed(load); // so FETI-DP starts from the forces of the guess
              }
              var stopping =
                  new StoppingRule(
                      guess.toleranceOr(settings.tolerance()),
                      guess.error(),
                      iterations,
                      trace.system().comm().rank() == 0 && !guess.isCorrection(),
                      trigger);
              Arrays.fill(u, 0);
              Convergence reached =
                  method().solve(new ConjugateGradient(trace, stopping), euclidean, load, u);
              Vectors.combine(1, lifting, 1, u);
              return reached;
            });
    return new Solved(schur.expand(data, u), convergence);
  }

  /**
   * Solves roughly, with all fixed values 0, as the coarsest level of a multilevel method does. The
   * arrays may be longer than the number of unknowns. Collective.
   */
  public void solve(double[][] loads, double[][] values, double tolerance) {
    double[] u = schur.trace().vector();
    double[] load = schur.condense(loads, values);
    Convergence unused =
        adapting(
            iterations -> {
              var stopping = new StoppingRule(tolerance, 0, iterations, false, trigger);
              Arrays.fill(u, 0);
              return method()
                  .solve(
                      new ConjugateGradient(schur.trace(), stopping, ConjugateGradient.Mode.INNER),
                      null,
                      load.clone(),
                      u);
            });
    schur.expand(u, loads, values);
  }

  /**
   * Returns one step of a method on continuous traces, with exact solves in the interiors.
   * Collective.
   */
  double[][] precondition(double[][] loads) {
    double[][] values = schur.trace().system().vector().toArray(double[][]::new);
    double[] residual = schur.condense(loads, values);
    double[] u = schur.trace().vector();
    averaging().applyTransposed(residual);
    ((PrimalIteration) method()).precondition(residual, u);
    schur.expand(u, loads, values);
    return values;
  }

  @Override
  public int coarseSize() {
    return method().coarseSize();
  }

  @Override
  public AveragingOperator averaging() {
    return setup.averaging;
  }

  TraceMethod method() {
    return setup.method;
  }

  SchurSystem schur() {
    return schur;
  }

  /**
   * Runs a solve with a limit on its iterations. If it gives up for its condition, it runs again
   * with adaptive constraints, which then stay.
   */
  private Convergence adapting(IntFunction<Convergence> solve) {
    Convergence first = solve.apply(settings.maxIterations());
    Spectrum spectrum = first.spectrum();
    int left = settings.maxIterations() - first.iterations();
    if (first.stop().converged()
        || spectrum == null
        || spectrum.condition() <= trigger
        || left == 0) {
      return first;
    }
    trigger = Double.POSITIVE_INFINITY;
    setup = adapted.get();
    return first.then(solve.apply(left), 1);
  }
}
