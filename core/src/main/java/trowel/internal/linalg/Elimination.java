package trowel.internal.linalg;

/** Partial Cholesky factorization of a dense symmetric matrix, in place in its lower triangle. */
final class Elimination {
  private Elimination() {}

  /**
   * Turns the first k columns of the n x n matrix into those of L, and the rest into their Schur
   * complement. If k is less than n, the array needs n spare places at its end.
   *
   * @return the first pivot that is not positive and finite, or -1
   */
  static int eliminate(double[] a, int n, int k) {
    int failed = Blas.potrf(k, a, 0, n);
    for (int j = 0; j < k && failed < 0; j++) {
      failed = Double.isFinite(a[j + j * n]) ? -1 : j;
    }
    if (failed < 0) {
      Blas.trsm(n - k, k, a, 0, n, a, k, n);
      Blas.syrk(n - k, k, a, k, n, a, k + k * n, n);
    }
    return failed;
  }
}
