package trowel.internal.linalg.dense;

/** The first k of the n columns of a Cholesky factor, each stored from its diagonal down. */
public final class PackedTrapezoid {
  /**
   * Columns of this length repay a call of BLAS each, if there are a few of them to share the copy
   * of x.
   */
  private static final int LONG = 200;

  private static final int FEW = 4;

  private PackedTrapezoid() {}

  public static long entries(int n, int k) {
    return (long) k * n - (long) k * (k - 1) / 2;
  }

  public static void pack(double[] a, int offset, int stride, int n, int k, double[] l, int at) {
    for (int j = 0; j < k; at += n - j++) {
      System.arraycopy(a, offset + j + j * stride, l, at, n - j);
    }
  }

  /**
   * x1 = L11^-1 x1, then x2 = x2 - L21 x1, where row i is entry rows[i] of x.
   *
   * @param stride the distance between columns that are still in their front, or 0 if they are
   *     packed
   */
  public static void forward(double[] l, int at, int stride, int n, int k, int[] rows, double[] x) {
    if (stride == 0 && n >= LONG && k >= FEW) {
      forwardByBlas(l, at, n, k, rows, x);
      return;
    }
    for (int j = 0, a = at;
        j < k;
        j += 3) { // three columns at once, of which those beyond k count as 0
      int b = j + 1 < k ? a + (stride > 0 ? stride : n - j - 1) : a;
      int c = j + 2 < k ? b + (stride > 0 ? stride : n - j - 2) : b;
      double xa = x[rows[j]] /= l[a + j];
      double xb = 0;
      double xc = 0;
      if (b > a) {
        xb = x[rows[j + 1]] = (x[rows[j + 1]] - l[a + j + 1] * xa) / l[b + j + 1];
      }
      if (c > b) {
        xc =
            x[rows[j + 2]] =
                (x[rows[j + 2]] - l[a + j + 2] * xa - l[b + j + 2] * xb) / l[c + j + 2];
      }
      for (int i = Math.min(j + 3, k); i < n; i++) {
        x[rows[i]] -= l[a + i] * xa + l[b + i] * xb + l[c + i] * xc;
      }
      a = c + (stride > 0 ? stride : n - j - 3);
    }
  }

  /** x1 = L11'^-1 (x1 - L21' x2), for packed columns that end at {@code l[end - 1]}. */
  public static void backward(double[] l, int end, int n, int k, int[] rows, double[] x) {
    if (n >= LONG && k >= FEW) {
      backwardByBlas(l, end, n, k, rows, x);
      return;
    }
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

  private static void forwardByBlas(double[] l, int at, int n, int k, int[] rows, double[] x) {
    double[] y = gather(n, rows, x);
    for (int j = 0; j < k; at += n - j++) {
      y[j] /= l[at];
      if (j + 1 < n) {
        Blas.axpy(n - j - 1, -y[j], l, at + 1, y, j + 1);
      }
    }
    for (int i = 0; i < n; i++) {
      x[rows[i]] = y[i];
    }
  }

  private static void backwardByBlas(double[] l, int end, int n, int k, int[] rows, double[] x) {
    double[] y = gather(n, rows, x);
    for (int j = k - 1, at = end; j >= 0; j--) {
      at -= n - j;
      x[rows[j]] =
          y[j] = (y[j] - (j + 1 < n ? Blas.dot(n - j - 1, l, at + 1, y, j + 1) : 0)) / l[at];
    }
  }

  private static double[] gather(int n, int[] rows, double[] x) {
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      y[i] = x[rows[i]];
    }
    return y;
  }
}
