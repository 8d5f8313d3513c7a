package trowel.internal.linalg.dense;

import java.util.Arrays;

/** A = L L' for a dense positive definite matrix. Only the triangle L is held. */
public final class DenseCholesky {
  private final int size;
  private final double[] factor;
  private final int first;

  private DenseCholesky(int size, Slabs.Slice entries) {
    this.size = size;
    factor = entries.values();
    first = entries.offset();
  }

  /** A factor of A, with G^-1 and A^-1 B' G^-1, where G = B A^-1 B' for some rows B. */
  public record Bordered(DenseCholesky factor, DenseMatrix inverseGram, DenseMatrix basis) {}

  /**
   * Factorizes the leading block A of [A B'; B D], where D must make the whole positive definite.
   * That gives B L'^-1 at the speed of the factorization. The matrix is overwritten.
   *
   * @param storage becomes the factor, and gives the size of A
   */
  public static Bordered factorize(LowerTriangle whole, PackedSymmetric storage) {
    int n = storage.size();
    int m = whole.size() - n;
    double[] a = whole.values();
    int failed = Blas.potrf(n + m, a, whole.offset(), whole.stride());
    if (failed >= 0) {
      throw new NotPositiveDefiniteException(failed);
    }
    PackedTrapezoid.pack(
        a,
        whole.offset(),
        whole.stride(),
        n,
        n,
        storage.entries().values(),
        storage.entries().offset());
    DenseMatrix half = new DenseMatrix(m, n);
    for (int j = 0; j < n; j++) {
      System.arraycopy(a, whole.offset() + n + j * whole.stride(), half.values(), j * m, m);
    }
    DenseMatrix gram = new DenseMatrix(m, m);
    Blas.syrk(m, n, 1, half.values(), 0, m, gram.values(), 0, m);
    DenseMatrix inverseGram = solve(gram, DenseMatrix.identity(m));
    DenseMatrix basis = half.transposeTimes(inverseGram);
    Blas.trsmLeft(true, n, m, a, whole.offset(), whole.stride(), basis.values());
    return new Bordered(new DenseCholesky(n, storage.entries()), inverseGram, basis);
  }

  /** Replaces A by its factor, and B by A^-1 B. */
  public static void solve(LowerTriangle a, DenseMatrix b) {
    if (b.rows() != a.size()) {
      throw new IllegalArgumentException(b.rows() + " rows for a matrix of size " + a.size());
    }
    int failed = Blas.potrf(a.size(), a.values(), a.offset(), a.stride());
    if (failed >= 0) {
      throw new NotPositiveDefiniteException(failed);
    }
    Blas.trsmLeft(false, a.size(), b.columns(), a.values(), a.offset(), a.stride(), b.values());
    Blas.trsmLeft(true, a.size(), b.columns(), a.values(), a.offset(), a.stride(), b.values());
  }

  /** A^-1 B, from the lower triangle of A. Both stay as they are. */
  public static DenseMatrix solve(DenseMatrix a, DenseMatrix b) {
    DenseMatrix x = b.copy();
    solve(new LowerTriangle(a.values().clone(), 0, a.columns(), a.rows()), x);
    return x;
  }

  /**
   * Returns L with L L' = A, for an A that is positive semidefinite but for rounding. Its diagonal
   * is raised by the least share that makes it definite.
   */
  public static DenseMatrix rootOfSemidefinite(DenseMatrix a) {
    int n = a.rows();
    for (double share = 1e-13; share < 1e3; share *= 100) {
      DenseMatrix l = a.copy();
      for (int j = 0; j < n; j++) {
        Arrays.fill(l.values(), j * n, j * n + j, 0);
        l.set(j, j, (1 + share) * Math.abs(a.get(j, j)) + Double.MIN_NORMAL);
      }
      if (Blas.potrf(n, l.values(), 0, n) < 0) {
        return l;
      }
    }
    throw new NotPositiveDefiniteException(0);
  }

  /** L^-1 B, for a lower triangle L. */
  public static DenseMatrix solveWithRoot(DenseMatrix l, DenseMatrix b) {
    DenseMatrix x = b.transposed();
    Blas.trsm(x.rows(), l.rows(), l.values(), 0, l.rows(), x.values(), 0, x.rows());
    return x.transposed();
  }

  /** A^-1[rows, rows]. */
  public DenseMatrix inverseBlock(int[] rows, Workspace work) {
    double[] l = work.factor(size * size);
    for (int j = 0, at = first; j < size; at += size - j++) {
      System.arraycopy(factor, at, l, j + j * size, size - j);
    }
    DenseMatrix y = new DenseMatrix(rows.length, size);
    for (int r = 0; r < rows.length; r++) {
      y.set(r, rows[r], 1);
    }
    Blas.trsm(rows.length, size, l, 0, size, y.values(), 0, rows.length);
    return y.times(y.transposed());
  }

  public int size() {
    return size;
  }

  /** x = A^-1 x. */
  public void solve(double[] x, int offset) {
    Blas.tpsv(false, size, factor, first, x, offset);
    Blas.tpsv(true, size, factor, first, x, offset);
  }

  /** x = A x. */
  public void multiply(double[] x, int offset) {
    Blas.tpmv(true, size, factor, first, x, offset);
    Blas.tpmv(false, size, factor, first, x, offset);
  }

  /** Returns the principal submatrix A[rows, rows], with both triangles. */
  public DenseMatrix principalBlock(int[] rows, Workspace work) {
    int m = rows.length;
    int columns = 0;
    for (int row : rows) {
      columns = Math.max(columns, row + 1);
    }
    double[] packed = factor;
    double[] l = work.factor(m * columns);
    for (int j = 0, top = first; j < columns; top += size - ++j) {
      for (int r = 0, at = j * m; r < m; r++) {
        l[at + r] = rows[r] < j ? 0 : packed[top + rows[r]];
      }
    }
    double[] minor = new double[m * m];
    Blas.syrk(m, columns, 1, l, 0, m, minor, 0, m);
    for (int j = 0; j < m; j++) {
      for (int i = j + 1; i < m; i++) {
        minor[j + i * m] = minor[i + j * m];
      }
    }
    return new DenseMatrix(m, m, minor);
  }
}
