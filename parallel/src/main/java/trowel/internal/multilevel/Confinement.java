package trowel.internal.multilevel;

import java.util.List;
import trowel.internal.continuity.MortarMatrix;
import trowel.internal.krylov.ConjugateGradient;
import trowel.internal.krylov.Convergence;
import trowel.internal.krylov.Problem;
import trowel.internal.krylov.Stopping;
import trowel.internal.krylov.Vectors;

/**
 * The preconditioner [D B'; B 0] of Braess, Deuflhard and Lipnikov, with D twice the diagonal of K,
 * which keeps conjugate gradients in the kernel of B. An inner iteration solves with B D^-1 B', and
 * the slaves take up the hundredth that it leaves. Every method is collective.
 */
final class Confinement implements Level.Mapping {
  private static final Stopping INNER = Stopping.quietly(1e-2, 1000);

  private final Level level;
  private final Level unjoined;
  private final Diagonal diagonal;
  private final double[] inverse;
  private final MortarMatrix b;
  private final Problem interfaces;
  private final double[] onTrace;

  Confinement(Level level) {
    this.level = level;
    unjoined = level.unjoined();
    diagonal = Diagonal.of(unjoined, 2);
    inverse = diagonal.onTrace();
    b = new MortarMatrix(level.trace);
    onTrace = level.trace.vector();
    interfaces =
        new Problem((lambda, y) -> b.multiply(move(lambda), y), b.jacobi(inverse), null, 0);
  }

  @Override
  public void apply(double[][] r, double[][] z) {
    diagonal.apply(r, z);
    project(z);
    level.constrain(z);
  }

  /** One Jacobi step from values that miss the constraint, and the least move that meets it. */
  List<double[]> enter(List<double[]> values) {
    double[][] u = unjoined.lifting(values);
    double[][] step = level.vector();
    diagonal.apply(level.residual(u), step);
    Level.add(step, u);
    project(u);
    return List.of(u);
  }

  private void project(double[][] u) {
    double[] before = level.trace.vector();
    level.gather(u, before);
    double[] jump = b.vector();
    double[] lambda = b.vector();
    b.multiply(before, jump);
    Convergence unused = new ConjugateGradient(b, INNER).solve(interfaces, jump, lambda);
    Vectors.combine(-1, move(lambda), 1, before);
    level.scatter(before, u);
  }

  /** D^-1 B' lambda. */
  private double[] move(double[] lambda) {
    b.multiplyTransposed(lambda, onTrace);
    unjoined.projection.applyTransposed(onTrace);
    Vectors.scale(inverse, onTrace);
    unjoined.projection.apply(onTrace);
    return onTrace;
  }
}
