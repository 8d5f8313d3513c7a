package trowel.internal.multigrid.algebraic;

import java.util.Arrays;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.util.Buckets;
import trowel.internal.util.Select;

/**
 * The prolongation T of one block before smoothing. On each aggregate, its columns are an
 * orthogonal basis of the modes B there, so that B = T R. The columns have a mean square of 1,
 * which leaves the constants as they are.
 *
 * @param coarse R, which is the modes on the next level, with a node for each aggregate
 * @param inverse R^-1: for each mode, its weight in each column of T
 */
record TentativeProlongation(SparseMatrix matrix, NodalModes coarse, double[][] inverse) {
  /**
   * A mode counts as a combination of the earlier ones on an aggregate if no more than this share
   * of its norm is left.
   */
  private static final double DEPENDENT = 1e-8;

  static TentativeProlongation of(NodalModes modes, Buckets aggregates) {
    int[] aggregateOf = new int[modes.size()];
    Arrays.fill(aggregateOf, Aggregates.NONE);
    for (int a = 0; a < aggregates.count(); a++) {
      for (int k = aggregates.start()[a]; k < aggregates.start()[a + 1]; k++) {
        int node = aggregates.items()[k];
        for (int i = modes.nodeStart()[node]; i < modes.nodeStart()[node + 1]; i++) {
          aggregateOf[i] = a;
        }
      }
    }
    Buckets members = Buckets.of(aggregateOf, aggregates.count());
    int count = modes.values().length;
    double[][] basis = new double[count][modes.size()];
    double[][] r = new double[count][count * members.count()];
    double[][] inverse = new double[count][count * members.count()];
    int[] start = new int[members.count() + 1];
    for (int a = 0; a < members.count(); a++) {
      start[a + 1] =
          start[a] + orthogonalize(modes.values(), members.get(a), basis, r, inverse, start[a]);
    }
    return new TentativeProlongation(
        matrix(basis, aggregateOf, start), new NodalModes(start, r), inverse);
  }

  /**
   * Gram and Schmidt's method on one aggregate, whose coarse unknowns begin at first. Returns their
   * number.
   */
  private static int orthogonalize(
      double[][] modes,
      int[] unknowns,
      double[][] basis,
      double[][] r,
      double[][] inverse,
      int first) {
    int rank = 0;
    for (int mode = 0; mode < modes.length; mode++) {
      double[] q = basis[rank];
      for (int i : unknowns) {
        q[i] = modes[mode][i];
      }
      double before = mean(q, q, unknowns);
      for (int m = 0; m < modes.length; m++) {
        inverse[m][first + rank] = m == mode ? 1 : 0;
      }
      for (int c = 0; c < rank; c++) {
        double share = mean(q, basis[c], unknowns);
        r[mode][first + c] = share;
        for (int i : unknowns) {
          q[i] -= share * basis[c][i];
        }
        for (double[] weights : inverse) {
          weights[first + rank] -= share * weights[first + c];
        }
      }
      double norm = Math.sqrt(mean(q, q, unknowns));
      if (norm > DEPENDENT * Math.sqrt(before)) {
        for (int i : unknowns) {
          q[i] /= norm;
        }
        for (double[] weights : inverse) {
          weights[first + rank] /= norm;
        }
        r[mode][first + rank++] = norm;
      }
    }
    return rank;
  }

  private static double mean(double[] x, double[] y, int[] unknowns) {
    double sum = 0;
    for (int i : unknowns) {
      sum += x[i] * y[i];
    }
    return sum / unknowns.length;
  }

  private static SparseMatrix matrix(double[][] basis, int[] aggregateOf, int[] coarseStart) {
    int[] start = new int[aggregateOf.length + 1];
    for (int i = 0; i < aggregateOf.length; i++) {
      int a = aggregateOf[i];
      start[i + 1] = start[i] + (a == Aggregates.NONE ? 0 : coarseStart[a + 1] - coarseStart[a]);
    }
    int[] index = new int[start[aggregateOf.length]];
    double[] values = new double[index.length];
    for (int i = 0; i < aggregateOf.length; i++) {
      for (int c = 0; c < start[i + 1] - start[i]; c++) {
        index[start[i] + c] = coarseStart[aggregateOf[i]] + c;
        values[start[i] + c] = basis[c][i];
      }
    }
    return new SparseMatrix(
        aggregateOf.length, coarseStart[coarseStart.length - 1], start, index, values);
  }

  /** Returns the rows, given the number of the first coarse unknown. */
  RowBlock from(long first) {
    return new RowBlock(matrix, Select.consecutive(first, matrix.columns()));
  }
}
