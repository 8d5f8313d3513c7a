package trowel.internal.linalg;

/** The first k columns of an n x n Cholesky factor, packed into a stretch of an array. */
final class Trapezoid {
  private Trapezoid() {}

  static long entries(int n, int k) {
    return (long) k * n - (long) k * (k - 1) / 2;
  }

  /** Copies the columns from a, whose leading dimension is n. */
  static void pack(double[] a, int n, int k, double[] l, int at) {
    for (int j = 0; j < k; j++) {
      System.arraycopy(a, j + j * n, l, at, k - j);
      at += k - j;
    }
    for (int j = 0; j < k; j++) {
      System.arraycopy(a, k + j * n, l, at + j * (n - k), n - k);
    }
  }

  /** x1 = L11^-1 x1, then x2 = x2 - L21 x1. */
  static void forward(double[] l, int at, int n, int k, double[] x, int xo) {
    Blas.tpsv(false, k, l, at, x, xo);
    Blas.gemv(false, n - k, k, -1, l, at + (int) entries(k, k), n - k, x, xo, 1, x, xo + k);
  }

  /** x1 = L11'^-1 (x1 - L21' x2). */
  static void backward(double[] l, int at, int n, int k, double[] x, int xo) {
    Blas.gemv(true, n - k, k, -1, l, at + (int) entries(k, k), n - k, x, xo + k, 1, x, xo);
    Blas.tpsv(true, k, l, at, x, xo);
  }
}
