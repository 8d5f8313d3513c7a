package trowel.internal.linalg.dense;

import dev.ludovic.netlib.blas.BLAS;
import java.util.Arrays;
import org.netlib.util.intW;

/** All calls of BLAS and LAPACK go through here. Arrays are column-major, and sizes may be zero. */
public final class Blas {
  private static final BlasBackend BACKEND = BlasBackend.load();
  private static final BLAS NETLIB = BACKEND.blas();
  private static final BlasSlots SLOTS = new BlasSlots();

  private Blas() {}

  /** The library in use. The first call loads it. */
  public static String description() {
    return BACKEND.description();
  }

  /** C = alpha op(A) op(B) + beta C, where C is m x n and op transposes if asked to. */
  public static void gemm(
      boolean ta,
      boolean tb,
      int m,
      int n,
      int k,
      double alpha,
      double[] a,
      int ao,
      int lda,
      double[] b,
      int bo,
      int ldb,
      double beta,
      double[] c,
      int co,
      int ldc) {
    if (m == 0 || n == 0) {
      return;
    }
    if (k == 0 || alpha == 0) {
      for (int j = 0; j < n; j++) {
        scale(m, beta, c, co + j * ldc);
      }
      return;
    }
    double[] left = wholeColumns(a, ao, lda, ta ? k : m, ta ? m : k);
    double[] right = wholeColumns(b, bo, ldb, tb ? n : k, tb ? k : n);
    double[] result = wholeColumns(c, co, ldc, m, n);
    int slot = SLOTS.take();
    try {
      NETLIB.dgemm(
          flag(ta), flag(tb), m, n, k, alpha, left, ao, lda, right, bo, ldb, beta, result, co, ldc);
    } finally {
      SLOTS.release(slot);
    }
    if (result != c) {
      for (int j = 0; j < n; j++) {
        System.arraycopy(result, co + j * ldc, c, co + j * ldc, m);
      }
    }
  }

  /** y = alpha op(A) x + beta y, where A is m x n before it is transposed. */
  static void gemv(
      boolean t,
      int m,
      int n,
      double alpha,
      double[] a,
      int ao,
      int lda,
      double[] x,
      int xo,
      double beta,
      double[] y,
      int yo) {
    if (m == 0 || n == 0) {
      scale(t ? n : m, beta, y, yo);
    } else {
      int slot = SLOTS.take();
      try {
        NETLIB.dgemv(flag(t), m, n, alpha, a, ao, lda, x, xo, 1, beta, y, yo, 1);
      } finally {
        SLOTS.release(slot);
      }
    }
  }

  /** The lower triangle of the n x n block C gains alpha A A', where A is n x k. */
  public static void syrk(
      int n, int k, double alpha, double[] a, int ao, int lda, double[] c, int co, int ldc) {
    if (n > 0 && k > 0) {
      int slot = SLOTS.take();
      try {
        NETLIB.dsyrk("L", "N", n, k, alpha, a, ao, lda, 1, c, co, ldc);
      } finally {
        SLOTS.release(slot);
      }
    }
  }

  /** B = B L'^-1, where B is m x n. */
  static void trsm(int m, int n, double[] l, int lo, int ldl, double[] b, int bo, int ldb) {
    if (m > 0 && n > 0) {
      int slot = SLOTS.take();
      try {
        NETLIB.dtrsm("R", "L", "T", "N", m, n, 1, l, lo, ldl, b, bo, ldb);
      } finally {
        SLOTS.release(slot);
      }
    }
  }

  /** x = op(L)^-1 x, where L is packed by columns. */
  static void tpsv(boolean t, int n, double[] l, int lo, double[] x, int xo) {
    int slot = SLOTS.take();
    try {
      NETLIB.dtpsv("L", flag(t), "N", n, l, lo, x, xo, 1);
    } finally {
      SLOTS.release(slot);
    }
  }

  /** y += alpha x, for n entries from the offsets on. */
  static void axpy(int n, double alpha, double[] x, int xo, double[] y, int yo) {
    NETLIB.daxpy(n, alpha, x, xo, 1, y, yo, 1); // this and the next use no buffer of the library
  }

  static double dot(int n, double[] x, int xo, double[] y, int yo) {
    return NETLIB.ddot(n, x, xo, 1, y, yo, 1);
  }

  /** x = op(L) x, where L is packed by columns. */
  static void tpmv(boolean t, int n, double[] l, int lo, double[] x, int xo) {
    int slot = SLOTS.take();
    try {
      NETLIB.dtpmv("L", flag(t), "N", n, l, lo, x, xo, 1);
    } finally {
      SLOTS.release(slot);
    }
  }

  /** Overwrites A with L; returns the first pivot that is not positive and finite, or -1. */
  static int potrf(int n, double[] a, int ao, int lda) {
    intW info = new intW(0);
    if (n > 0) {
      int slot = SLOTS.take();
      try {
        BACKEND.lapack().dpotrf("L", n, a, ao, lda, info);
      } finally {
        SLOTS.release(slot);
      }
    }
    for (int j = 0; j < n && info.val == 0; j++) {
      info.val = Double.isFinite(a[ao + j + j * lda]) ? 0 : j + 1;
    }
    return info.val - 1;
  }

  /** B = op(L)^-1 B, where B is n x m. */
  static void trsmLeft(boolean t, int n, int m, double[] l, int lo, int ldl, double[] b) {
    if (n > 0 && m > 0) {
      int slot = SLOTS.take();
      try {
        NETLIB.dtrsm("L", "L", flag(t), "N", n, m, 1, l, lo, ldl, b, 0, n);
      } finally {
        SLOTS.release(slot);
      }
    }
  }

  /** Overwrites the diagonal with the eigenvalues, ascending; returns whether they converged. */
  static boolean sterf(double[] diagonal, double[] offDiagonal) {
    intW info = new intW(0);
    int slot = SLOTS.take();
    try {
      BACKEND.lapack().dsterf(diagonal.length, diagonal, offDiagonal, info);
    } finally {
      SLOTS.release(slot);
    }
    return info.val == 0;
  }

  /** B = A^-1 B, where B is n x m. Overwrites A, and returns false if it is singular. */
  static boolean gesv(int n, int m, double[] a, double[] b) {
    intW info = new intW(0);
    if (n > 0 && m > 0) {
      int slot = SLOTS.take();
      try {
        BACKEND.lapack().dgesv(n, m, a, n, new int[n], b, n, info);
      } finally {
        SLOTS.release(slot);
      }
    }
    return info.val == 0;
  }

  /** Overwrites a symmetric A with its eigenvectors; returns whether they converged. */
  static boolean syev(double[] a, double[] eigenvalues) {
    int n = eigenvalues.length;
    intW info = new intW(0);
    if (n > 0) {
      int slot = SLOTS.take();
      try {
        BACKEND.lapack().dsyev("V", "L", n, a, n, eigenvalues, new double[3 * n], 3 * n, info);
      } finally {
        SLOTS.release(slot);
      }
    }
    return info.val == 0;
  }

  /**
   * Writes the eigenpairs of a symmetric A, ascending, and overwrites A. It is several times faster
   * than syev on a large matrix. Returns whether they converged.
   */
  static boolean syevr(double[] a, double[] eigenvalues, double[] vectors) {
    int n = eigenvalues.length;
    intW info = new intW(0);
    if (n > 0) {
      int slot = SLOTS.take();
      try {
        BACKEND
            .lapack()
            .dsyevr(
                "V",
                "A",
                "L",
                n,
                a,
                n,
                0,
                1,
                1,
                n,
                0,
                new intW(n),
                eigenvalues,
                vectors,
                n,
                new int[2 * n],
                new double[70 * n],
                70 * n,
                new int[10 * n],
                10 * n,
                info);
      } finally {
        SLOTS.release(slot);
      }
    }
    return info.val == 0;
  }

  /** Pads an array, since netlib wants the full leading dimension even in a block's last column. */
  private static double[] wholeColumns(double[] a, int offset, int ld, int rows, int columns) {
    int end = offset + ld * columns;
    return end > a.length && end - ld + rows <= a.length ? Arrays.copyOf(a, end) : a;
  }

  private static void scale(int n, double beta, double[] y, int yo) {
    for (int i = yo; i < yo + n; i++) {
      y[i] = beta == 0 ? 0 : beta * y[i];
    }
  }

  private static String flag(boolean transposed) {
    return transposed ? "T" : "N";
  }
}
