package trowel.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import trowel.internal.util.InputException;

/**
 * Preconditioned conjugate gradients.
 *
 * @param goal an error in the norm of A at which to stop short of the tolerance
 * @param progress is told the residuals so far, before each iteration
 */
public record ConjugateGradient(
    InnerProduct space,
    double tolerance,
    double goal,
    int maxIterations,
    Consumer<List<Double>> progress) {

  /**
   * A x = r, with the preconditioner M.
   *
   * @param norm of a residual; null for sqrt(r' M r)
   * @param noise the fraction of the first residual that rounding alone can make
   */
  public record Problem(
      Operator a, Operator m, @Nullable ToDoubleFunction<double[]> norm, double noise) {}

  public ConjugateGradient stoppingAt(double error) {
    return new ConjugateGradient(space, tolerance, error, maxIterations, progress);
  }

  /** Adds the solution to x, and uses r up. */
  public Convergence solve(Problem problem, double[] r, double[] x) {
    double[] z = new double[r.length];
    double[] p = new double[r.length];
    double[] q = new double[r.length];
    List<Double> residuals = new ArrayList<>();
    Lanczos lanczos = new Lanczos();
    double first = 0;
    double previous = 0;
    while (true) {
      problem.m.apply(r, z); // z = M r
      double rho = finite(space.dot(r, z));
      double norm = problem.norm == null ? Math.sqrt(Math.abs(rho)) : problem.norm.applyAsDouble(r);
      first = residuals.isEmpty() ? norm : first;
      double beta = residuals.isEmpty() ? 0 : rho / previous;
      residuals.add(first == 0 ? 0 : norm / first);
      Stop stop = reason(residuals, problem.noise, rho, lanczos);
      if (stop != null) {
        return new Convergence(stop, residuals, lanczos.spectrum());
      }
      progress.accept(residuals);
      Vectors.combine(1, z, beta, p); // p = z + beta p
      problem.a.apply(p, q); // q = A p
      double alpha = rho / finite(space.dot(p, q));
      if (!(alpha > 0 && Double.isFinite(alpha))) {
        return new Convergence(Stop.BREAKDOWN, residuals, lanczos.spectrum());
      }
      Vectors.combine(alpha, p, 1, x); // x = x + alpha p
      Vectors.combine(-alpha, q, 1, r); // r = r - alpha q
      lanczos.add(alpha, beta);
      previous = rho;
    }
  }

  private @Nullable Stop reason(List<Double> residuals, double noise, double rho, Lanczos lanczos) {
    double residual = residuals.get(residuals.size() - 1);
    if (residual <= tolerance) {
      return Stop.TOLERANCE;
    }
    if (residual <= noise) {
      return Stop.ROUNDING;
    }
    if (rho < 0) {
      return Stop.BREAKDOWN;
    }
    Spectrum spectrum = goal > 0 ? lanczos.spectrum() : null;
    if (spectrum != null && rho <= goal * goal * spectrum.min()) { // |e|^2 <= r' M r / lambda_min
      return Stop.ESTIMATE;
    }
    return residuals.size() > maxIterations ? Stop.MAX_ITERATIONS : null;
  }

  private static double finite(double product) {
    if (!Double.isFinite(product)) {
      throw new InputException(
          "the iteration left the range of floating-point numbers; choose units in which the"
              + " coefficients, the sources and the boundary values are nearer to 1");
    }
    return product;
  }
}
