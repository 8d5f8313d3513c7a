package trowel.internal.substructuring;

import java.util.Arrays;
import trowel.internal.krylov.ConjugateGradient;
import trowel.internal.krylov.Convergence;
import trowel.internal.continuity.Projection;

/** Conjugate gradients on E' S u = E' g, among continuous traces. */
abstract sealed class PrimalMethod implements TraceMethod permits Bddc, NeumannNeumann {
  final Substructures parts;
  final Projection average;

  PrimalMethod(Substructures parts, Projection average) {
    this.parts = parts;
    this.average = average;
  }

  /** Sets z to a continuous trace near the solution for the residual r = E' r. */
  abstract void precondition(double[] r, double[] z);

  @Override
  public Convergence solve(ConjugateGradient iteration, double[] g, double[] u) {
    double[] residual = g.clone();
    average.applyTransposed(residual);
    average.applyTransposed(residual); // again, in case the first left nothing but its rounding
    Convergence convergence = iteration.solve(this::multiply, this::precondition, residual, u, noise(g));
    average.apply(u);
    return convergence;
  }

  /** The size of what rounding leaves of g where E' cancels it, as it does if all else is fixed. */
  private double noise(double[] g) {
    double[] move = parts.trace().stiffness();
    Arrays.setAll(move, k -> g[k] / move[k]);
    return ROUNDING * Math.sqrt(parts.trace().dot(g, move));
  }

  private void multiply(double[] u, double[] y) {
    parts.multiply(u, y);
    average.applyTransposed(y);
  }
}
