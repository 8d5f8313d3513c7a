package trowel.internal.linalg;

/** The first k of the n columns of a Cholesky factor, each from its diagonal down, in a row. */
final class Trapezoid {
  private Trapezoid() {}

  static long entries(int n, int k) {
    return (long) k * n - (long) k * (k - 1) / 2;
  }

  static void pack(double[] a, int stride, int n, int k, double[] l, int at) {
    for (int j = 0; j < k; at += n - j++) {
      System.arraycopy(a, j + j * stride, l, at, n - j);
    }
  }

  /** x1 = L11^-1 x1, then x2 = x2 - L21 x1, where row i is entry rows[i] of x. */
  static void forward(double[] l, int at, int n, int k, int[] rows, double[] x) {
    int j = 0;
    for (; j + 1 < k; at += 2 * (n - j) - 1, j += 2) {
      int first = at - j;
      int second = first + n - j - 1;
      double x0 = x[rows[j]] / l[at];
      double x1 = (x[rows[j + 1]] - l[at + 1] * x0) / l[second + j + 1];
      x[rows[j]] = x0;
      x[rows[j + 1]] = x1;
      for (int i = j + 2; i < n; i++) {
        x[rows[i]] -= l[first + i] * x0 + l[second + i] * x1;
      }
    }
    if (j < k) {
      double x0 = x[rows[j]] / l[at];
      x[rows[j]] = x0;
      for (int i = j + 1; i < n; i++) {
        x[rows[i]] -= l[at - j + i] * x0;
      }
    }
  }

  /** x1 = L11'^-1 (x1 - L21' x2), likewise. The columns end at an index. */
  static void backward(double[] l, int end, int n, int k, int[] rows, double[] x) {
    int j = k - 1;
    for (; j > 0; end -= 2 * (n - j) + 1, j -= 2) {
      int second = end - n;
      int first = second - (n - j);
      double x0 = x[rows[j - 1]];
      double x1 = x[rows[j]];
      for (int i = n - 1; i > j; i--) {
        double known = x[rows[i]];
        x0 -= l[first + i] * known;
        x1 -= l[second + i] * known;
      }
      x1 /= l[second + j];
      x[rows[j]] = x1;
      x[rows[j - 1]] = (x0 - l[first + j] * x1) / l[first + j - 1];
    }
    if (j == 0) {
      double x0 = x[rows[0]];
      for (int i = n - 1; i > 0; i--) {
        x0 -= l[end - n + i] * x[rows[i]];
      }
      x[rows[0]] = x0 / l[end - n];
    }
  }
}
