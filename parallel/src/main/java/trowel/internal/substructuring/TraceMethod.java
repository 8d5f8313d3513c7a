package trowel.internal.substructuring;

import trowel.internal.krylov.ConjugateGradient;
import trowel.internal.krylov.Convergence;

/** A way to find the continuous trace of least energy u' S u / 2 - g' u. */
interface TraceMethod {
  int coarseSize();

  /** Writes that trace to u, which is 0 before. Collective. */
  Convergence solve(ConjugateGradient iteration, double[] g, double[] u);
}
