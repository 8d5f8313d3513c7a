package trowel.internal.linalg;

/** The inner loops on a stretch of a sparse matrix, unrolled by hand for the quick compiler. */
final class Rows {
  private Rows() {}

  static double dot(double[] a, int[] index, int from, int to, double[] x) {
    double sum = 0;
    int p = from;
    for (; p + 3 < to; p += 4) {
      sum +=
          (a[p] * x[index[p]] + a[p + 1] * x[index[p + 1]])
              + (a[p + 2] * x[index[p + 2]] + a[p + 3] * x[index[p + 3]]);
    }
    for (; p < to; p++) {
      sum += a[p] * x[index[p]];
    }
    return sum;
  }

  /** Adds a multiple of the stretch to y. */
  static void add(double factor, double[] a, int[] index, int from, int to, double[] y) {
    if (factor == 0) {
      return;
    }
    int p = from;
    for (; p + 3 < to; p += 4) {
      y[index[p]] += factor * a[p];
      y[index[p + 1]] += factor * a[p + 1];
      y[index[p + 2]] += factor * a[p + 2];
      y[index[p + 3]] += factor * a[p + 3];
    }
    for (; p < to; p++) {
      y[index[p]] += factor * a[p];
    }
  }
}
