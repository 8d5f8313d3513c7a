package trowel.internal.substructuring;

import trowel.internal.linalg.Dense;

/**
 * The coarse functions of one subdomain.
 *
 * @param traces Phi, a column for each
 * @param energy their share of the coarse matrix
 */
record CoarseBasis(Dense traces, Dense energy) {
  /** With the energy Phi' S Phi. */
  static CoarseBasis of(Dense traces, Dense forces) {
    return new CoarseBasis(traces, traces.transposeTimes(forces));
  }

  /** Sets the coarse load to Phi' x. */
  void restrict(double[] x, int offset, double[] load, int coarseOffset) {
    traces.multiplyTransposed(1, x, offset, 0, load, coarseOffset);
  }

  /** Adds Phi alpha to x. */
  void prolong(double[] alpha, int coarseOffset, double[] x, int offset) {
    traces.multiply(1, alpha, coarseOffset, 1, x, offset);
  }
}
