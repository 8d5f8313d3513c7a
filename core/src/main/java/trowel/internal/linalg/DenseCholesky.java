package trowel.internal.linalg;

/** A = L L' for a dense positive definite matrix. Only the triangle L is held. */
public final class DenseCholesky {
  private final int size;
  private final double[] factor;

  private DenseCholesky(int size, double[] factor) {
    this.size = size;
    this.factor = factor;
  }

  /** Factorizes a matrix, which is overwritten and not kept. */
  public static DenseCholesky factorize(Lower a) {
    int n = a.size();
    int failed = Elimination.byBlas(a.values(), a.stride(), n, n);
    if (failed >= 0) {
      throw new NotPositiveDefiniteException(failed);
    }
    double[] factor = new double[Math.toIntExact(Trapezoid.entries(n, n))];
    Trapezoid.pack(a.values(), a.stride(), n, n, factor, 0);
    return new DenseCholesky(n, factor);
  }

  /** Factorizes the lower triangle of a square matrix, which stays as it is. */
  public static DenseCholesky factorize(Dense a) {
    if (a.rows() != a.columns()) {
      throw new IllegalArgumentException(a.rows() + " x " + a.columns() + " is not square");
    }
    return factorize(new Lower(a.values().clone(), a.rows(), a.rows()));
  }

  public int size() {
    return size;
  }

  /** x = A^-1 x. */
  public void solve(double[] x, int offset) {
    Blas.tpsv(false, size, factor, 0, x, offset);
    Blas.tpsv(true, size, factor, 0, x, offset);
  }

  /** A^-1 B. */
  public Dense solve(Dense b) {
    if (b.rows() != size) {
      throw new IllegalArgumentException(b.rows() + " rows for a matrix of size " + size);
    }
    double[] x = b.values().clone();
    for (int j = 0; j < b.columns(); j++) {
      solve(x, j * size);
    }
    return new Dense(size, b.columns(), x);
  }

  /** x = A x. */
  public void multiply(double[] x, int offset) {
    Blas.tpmv(true, size, factor, 0, x, offset);
    Blas.tpmv(false, size, factor, 0, x, offset);
  }

  /** A[rows, rows], with both triangles. */
  public Dense minor(int[] rows) {
    int m = rows.length;
    Dense l = new Dense(size, m);
    for (int r = 0; r < m; r++) {
      for (int j = 0; j <= rows[r]; j++) {
        l.set(j, r, factor[(int) Trapezoid.entries(size, j) + rows[r] - j]);
      }
    }
    return l.transposeTimes(l);
  }
}
