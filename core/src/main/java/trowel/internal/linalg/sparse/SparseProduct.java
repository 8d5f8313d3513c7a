package trowel.internal.linalg.sparse;

import java.util.Arrays;

/**
 * Multiplies sparse matrices row by row, after Gustavson, "Two fast algorithms for sparse
 * matrices", 1978. The columns of a row of the product are in the order in which they are met. An
 * instance reuses its buffers, and is not thread-safe.
 */
public final class SparseProduct {
  private int[] index = {};
  private double[] values = {};

  /** Returns A B. */
  public SparseMatrix of(SparseMatrix a, SparseMatrix b) {
    SparseMatrix product = inBuffers(a, b);
    int entries = product.start()[a.rows()];
    return new SparseMatrix(
        a.rows(),
        b.columns(),
        product.start(),
        Arrays.copyOf(index, entries),
        Arrays.copyOf(values, entries));
  }

  /** Returns A B in arrays that have spare room, and that the next call overwrites. */
  public SparseMatrix inBuffers(SparseMatrix a, SparseMatrix b) {
    int[] start = new int[a.rows() + 1];
    double[] sums = new double[b.columns()];
    int[] lastRow = new int[b.columns()];
    for (int row = 0; row < a.rows(); row++) {
      if (index.length <= start[row] + sums.length) {
        index = Arrays.copyOf(index, Math.multiplyExact(2, start[row] + sums.length + 1));
        values = Arrays.copyOf(values, index.length);
      }
      start[row + 1] = accumulate(a, b, row, start[row], sums, lastRow);
      take(sums, start[row], start[row + 1]);
    }
    return new SparseMatrix(a.rows(), b.columns(), start, index, values);
  }

  /** Adds up one row, and lists its columns from an entry on. Returns the end of the list. */
  private int accumulate(
      SparseMatrix a, SparseMatrix b, int row, int end, double[] sums, int[] lastRow) {
    int[] start = b.start();
    int[] from = b.index();
    double[] right = b.values();
    int[] to = index;
    for (int p = a.start()[row], last = a.start()[row + 1], mark = row + 1; p < last; p++) {
      int k = a.index()[p];
      double left = a.values()[p];
      for (int q = start[k], stop = start[k + 1]; q < stop; q++) {
        int column = from[q];
        sums[column] += left * right[q];
        to[end] = column;
        end += (lastRow[column] - mark) >>> 31; // 1 if the column is new, without a branch
        lastRow[column] = mark;
      }
    }
    return end;
  }

  private void take(double[] sums, int from, int to) {
    int[] column = index;
    double[] entries = values;
    for (int p = from; p < to; p++) {
      entries[p] = sums[column[p]];
      sums[column[p]] = 0;
    }
  }
}
