package trowel.internal.linalg.dense;

/** The lower triangle of a symmetric matrix, by columns that begin a stride apart. */
public record LowerTriangle(double[] values, int offset, int size, int stride) {
  /** Returns entry (i, j), where i ≥ j. */
  public double get(int i, int j) {
    return values[offset + i + j * stride];
  }

  public void set(int i, int j, double value) {
    values[offset + i + j * stride] = value;
  }

  /** Adds scale c c', where c is 0 but at the ascending rows index[from .. to). */
  public void addProduct(double scale, int[] index, double[] c, int from, int to) {
    double[] a = values;
    for (int q = from; q < to; q++) {
      int column = offset + index[q] * stride;
      double factor = scale * c[q];
      for (int p = q; p < to; p++) {
        a[column + index[p]] += factor * c[p];
      }
    }
  }
}
