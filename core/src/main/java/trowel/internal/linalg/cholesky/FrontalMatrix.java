package trowel.internal.linalg.cholesky;

import trowel.internal.linalg.dense.PackedTrapezoid;

/**
 * One dense step of a multifrontal factorization. Kernels work on four rows at once, so each column
 * has spare rows, and what they compute beyond the last row goes to a spare row of the parent.
 *
 * @param depth the depth in the tree. The root has 0, and ends as the Schur complement. The parent
 *     is the next front of a smaller depth
 * @param pivots how many of the unknowns are eliminated here; they come first
 * @param inner how many are not on the boundary; those that are come last
 * @param inPatch how many lie in the front's own patch, which is a small subtree; 0 for a separator
 *     above the patches
 * @param unknowns the unknown of each row, in the order of elimination and the numbering of the
 *     matrix
 * @param entries for each entry of the matrix that is assembled here, its index and its place
 * @param inParent the parent's row for each row after the pivots, ascending, and spare ones
 */
record FrontalMatrix(
    int depth, int pivots, int inner, int inPatch, int[] unknowns, int[] entries, int[] inParent) {
  static final int SPARE = 3;

  /** The rows that take part in an elimination. */
  enum Extent {
    WHOLE,
    INTERIOR,
    /** The patches, each on its own. */
    PATCHES,
    /** The interior, after the patches have been eliminated. */
    SEPARATORS
  }

  /** The distance between columns. It is odd, so that they do not compete for cache lines. */
  static int stride(int size) {
    return (size + SPARE) | 1;
  }

  int size() {
    return unknowns.length;
  }

  int stride() {
    return stride(size());
  }

  /** The number of rows that take part; 0 if the front does not. */
  int rows(Extent extent) {
    if (extent == Extent.PATCHES) {
      return inPatch;
    }
    return extent == Extent.WHOLE ? size() : extent == Extent.INTERIOR || inPatch == 0 ? inner : 0;
  }

  /** The number of entries in the front's columns of a factor. */
  long entries(Extent extent) {
    return rows(extent) == 0 ? 0 : PackedTrapezoid.entries(rows(extent), pivots);
  }

  double flops(boolean withBoundary) {
    double k = pivots;
    double m = (withBoundary ? size() : inner) - k;
    return k * (k * k / 3 + k * m + m * m);
  }
}
