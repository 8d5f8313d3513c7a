package trowel.internal.linalg;

import java.util.Arrays;

/** The scratch memory of sparse factorizations: a front for each depth. One thread's own. */
public final class Workspace {
  private double[][] fronts = {new double[0]};

  /**
   * The last factorization's Schur complement: the lower triangle of a column-major array whose
   * leading dimension is the size of the boundary. The caller may overwrite it; the next
   * factorization will.
   */
  public double[] schur() {
    return fronts[0];
  }

  /** Makes room for a front of each depth, of the given sizes. */
  double[][] fronts(int[] sizes) {
    if (fronts.length < sizes.length) {
      fronts = Arrays.copyOf(fronts, sizes.length);
    }
    for (int depth = 0; depth < sizes.length; depth++) {
      int length = sizes[depth] * (sizes[depth] + 1);
      if (fronts[depth] == null || fronts[depth].length < length) {
        fronts[depth] = new double[length];
      }
    }
    return fronts;
  }
}
