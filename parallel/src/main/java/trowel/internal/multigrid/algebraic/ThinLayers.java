package trowel.internal.multigrid.algebraic;

import java.util.stream.IntStream;
import trowel.internal.algebra.LocalSystem;

/**
 * Finds the unknowns on the mortar interfaces, and in the thin layers that lie against them. A thin
 * part ties them together stiffly, but in weighted sums, not in pairs. Errors that keep those sums
 * are then neither smoothed nor constant on aggregates, and need a direct solve.
 */
final class ThinLayers {
  /**
   * An unknown hangs on a neighbour whose entry is above this share of its diagonal. In a stretched
   * cell the share is 1/2 or more.
   */
  private static final double HANGS = 0.35;

  /** The most layers of unknowns that are followed from an interface. */
  private static final int DEPTH = 8;

  /**
   * A value and its jump have opposite signs in Q, so equal marks would cancel in the restriction.
   */
  private static final double JUMP_MARK = Math.sqrt(0.1);

  private ThinLayers() {}

  /** Returns a positive mark at those unknowns of a subdomain, and else 0. */
  static double[] of(LocalSystem local) {
    int[] start = local.matrix().pattern().start();
    int[] columns = local.matrix().pattern().columns();
    double[] values = local.matrix().values();
    double[] found = new double[local.size()];
    IntStream.of(local.onMortar())
        .forEach(dof -> found[dof] = dof < local.values() ? 1 : JUMP_MARK);
    for (int layer = 0; layer < DEPTH && local.onMortar().length > 0; layer++) {
      double[] before = found.clone();
      for (int i = 0; i < found.length; i++) {
        for (int p = start[i]; p < start[i + 1]; p++) {
          int j = columns[p];
          int other = before[i] > 0 ? j : i;
          if ((before[i] > 0) != (before[j] > 0) && -values[p] > HANGS * local.stiffness(other)) {
            found[other] = 1;
          }
        }
      }
    }
    return found;
  }
}
