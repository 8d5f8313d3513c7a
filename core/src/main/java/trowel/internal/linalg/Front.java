package trowel.internal.linalg;

/**
 * One dense step of a multifrontal factorization.
 *
 * @param depth in the tree: the Schur complement has 0, and the parent is the next front above
 * @param pivots how many of the unknowns are eliminated here; they come first
 * @param unknowns of the rows, in the order of elimination and the numbering of the matrix
 * @param sources the entries of the matrix that are assembled here
 * @param targets where they go in the column-major front
 * @param inParent the parent's row for each row after the pivots, ascending
 */
record Front(int depth, int pivots, int[] unknowns, int[] sources, int[] targets, int[] inParent) {
  int size() {
    return unknowns.length;
  }

  long entries() {
    return Trapezoid.entries(size(), pivots);
  }

  double flops() {
    double k = pivots;
    double m = size() - k;
    return k * (k * k / 3 + k * m + m * m);
  }
}
