package trowel.internal.linalg.sparse;

import trowel.internal.util.Select;

/**
 * A sparse matrix as a list of entries. Where rows are short, its products are twice as fast as
 * those of a {@link SparseMatrix}, since no loop ends at a place that the processor cannot predict.
 */
public record CoordinateMatrix(int[] row, int[] column, double[] values) {
  /** Shares the arrays of the matrix. */
  public static CoordinateMatrix of(SparseMatrix matrix) {
    return new CoordinateMatrix(matrix.rowOfEntries(), matrix.index(), matrix.values());
  }

  /** Returns the matrix in which row i has become row {@code place[i]}. */
  public CoordinateMatrix onRows(int[] place) {
    return new CoordinateMatrix(Select.at(place, row), column, values);
  }

  /** y += A x. */
  public void addProduct(double[] x, double[] y) {
    add(row, column, values, x, y);
  }

  /** y += A' x. */
  public void addTransposedProduct(double[] x, double[] y) {
    add(column, row, values, x, y);
  }

  /**
   * Takes an entry from each half in turn, so that an addition seldom waits for the one before it.
   */
  private static void add(int[] to, int[] from, double[] a, double[] x, double[] y) {
    int half = a.length / 2;
    for (int p = 0, q = half; p < half; p++, q++) {
      y[to[p]] += a[p] * x[from[p]];
      y[to[q]] += a[q] * x[from[q]];
    }
    for (int p = 2 * half; p < a.length; p++) {
      y[to[p]] += a[p] * x[from[p]];
    }
  }
}
