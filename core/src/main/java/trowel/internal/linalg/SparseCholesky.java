package trowel.internal.linalg;

import java.util.Arrays;
import java.util.stream.Stream;

/** K_II = L L', where the interior I is what a {@link CholeskyPlan} eliminates. */
public final class SparseCholesky {
  private final Front[] fronts;
  private final double[] factor;

  SparseCholesky(Front[] fronts, double[] factor) {
    this.fronts = fronts;
    this.factor = factor;
  }

  /** Factorizes a whole matrix. The interleaved positions of its unknowns bear on speed alone. */
  public static SparseCholesky of(SymmetricMatrix matrix, int dimension, double[] positions) {
    return CholeskyPlan.analyze(matrix.pattern(), dimension, positions, new int[0], new int[0])
        .factorize(matrix.values(), new Workspace());
  }

  /** x_I = K_II^-1 x_I, in the numbering of the matrix. */
  public void solve(double[] x) {
    int at = 0;
    for (Front front : fronts) {
      Trapezoid.forward(factor, at, 0, front.inner(), front.pivots(), front.unknowns(), x);
      at += (int) Trapezoid.entries(front.inner(), front.pivots());
    }
    for (int f = fronts.length - 1; f >= 0; f--) {
      Front front = fronts[f];
      Trapezoid.backward(factor, at, front.inner(), front.pivots(), front.unknowns(), x);
      at -= (int) Trapezoid.entries(front.inner(), front.pivots());
    }
  }

  /** One that outlasts the workspace. */
  public SparseCholesky copy() {
    long entries =
        Stream.of(fronts)
            .mapToLong(front -> Trapezoid.entries(front.inner(), front.pivots()))
            .sum();
    return new SparseCholesky(fronts, Arrays.copyOf(factor, (int) entries));
  }
}
