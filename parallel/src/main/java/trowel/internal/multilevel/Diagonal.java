package trowel.internal.multilevel;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.comm.Sums;
import trowel.internal.continuity.Folding;
import trowel.internal.krylov.Vectors;

/**
 * A diagonal smoother z = E D^-1 r, for a condensed r. Collective.
 *
 * @param inverse D^-1, which is 0 at the fixed unknowns
 */
record Diagonal(Level level, double[][] inverse) implements Level.Mapping {
  /** The diagonal of the matrix, times a factor. */
  static Diagonal of(Level level, double factor) {
    return inverted(level, folded(level, local -> local.matrix().diagonal()), factor);
  }

  /** Jacobi's method, damped so that it converges on any mesh. */
  static Diagonal damped(Level level) {
    return inverted(level, bound(level), Sweeps.DAMPING);
  }

  /** Richardson's method: one number that bounds the matrix. Copies have their shares of it. */
  static Diagonal uniform(Level level) {
    double[][] bound = bound(level);
    double[][] share =
        folded(
            level.unjoined(),
            local -> {
              double[] one = new double[local.size()];
              Arrays.fill(one, 1);
              local.shared().forEach(shared -> one[shared.dof()] /= shared.copies().length);
              return one;
            });
    double greatest = 0;
    for (int i = 0; i < bound.length; i++) {
      for (int dof = 0; dof < bound[i].length; dof++) {
        greatest = share[i][dof] > 0 ? Math.max(greatest, bound[i][dof] / share[i][dof]) : greatest;
      }
    }
    return inverted(level, share, Sums.greatest(greatest, level.trace.system().comm()));
  }

  @Override
  public void apply(double[][] r, double[][] z) {
    level.copy(r, z);
    for (int i = 0; i < z.length; i++) {
      Vectors.scale(inverse[i], z[i]);
    }
    level.constrain(z);
  }

  /** D^-1 as a trace vector. */
  double[] onTrace() {
    double[] weights = level.trace.vector();
    level.gather(inverse, weights);
    return weights;
  }

  private static double[][] bound(Level level) {
    return folded(
        level, local -> local.matrix().absoluteSums(IntStream.range(0, local.size()).toArray()));
  }

  private static double[][] folded(Level level, Function<LocalSystem, double[]> weights) {
    double[][] all = level.locals.stream().map(weights).toArray(double[][]::new);
    double[] onTrace = level.trace.vector();
    level.gather(all, onTrace);
    new Folding(level.projection).apply(onTrace);
    level.scatter(onTrace, all);
    level.clearFixed(all);
    return all;
  }

  private static Diagonal inverted(Level level, double[][] diagonal, double factor) {
    for (double[] own : diagonal) {
      Arrays.setAll(own, dof -> own[dof] > 0 ? 1 / (factor * own[dof]) : 0);
    }
    return new Diagonal(level, diagonal);
  }
}
