package trowel.internal.linalg.cholesky;

import java.util.Arrays;
import trowel.internal.linalg.dense.PackedTrapezoid;
import trowel.internal.linalg.dense.Slabs;
import trowel.internal.linalg.dense.Workspace;
import trowel.internal.linalg.sparse.SymmetricMatrix;

/** The factor of K_II = L L', for the interior I that a {@link SymbolicCholesky} eliminates. */
public final class SparseCholesky {
  private final FrontalMatrix[] fronts;
  private final FrontalMatrix.Extent extent;
  private final double[] factor;
  private final int first;
  private final int entries;

  SparseCholesky(
      FrontalMatrix[] fronts, FrontalMatrix.Extent extent, Slabs.Slice factor, int entries) {
    this.extent = extent;
    this.fronts = fronts;
    this.factor = factor.values();
    first = factor.offset();
    this.entries = entries;
  }

  /** Factorizes a whole matrix. The interleaved positions of its unknowns affect only the speed. */
  public static SparseCholesky of(SymmetricMatrix matrix, int dimension, double[] positions) {
    return SymbolicCholesky.analyze(matrix.pattern(), dimension, positions, new int[0], new int[0])
        .factorize(matrix.values(), new Workspace());
  }

  /** x_I = K_II^-1 x_I, in the numbering of the matrix. */
  public void solve(double[] x) {
    int at = first;
    for (FrontalMatrix front : fronts) {
      int rows = front.rows(extent);
      if (rows > 0) {
        PackedTrapezoid.forward(factor, at, 0, rows, front.pivots(), front.unknowns(), x);
        at += (int) PackedTrapezoid.entries(rows, front.pivots());
      }
    }
    for (int f = fronts.length - 1; f >= 0; f--) {
      FrontalMatrix front = fronts[f];
      int rows = front.rows(extent);
      if (rows > 0) {
        PackedTrapezoid.backward(factor, at, rows, front.pivots(), front.unknowns(), x);
        at -= (int) PackedTrapezoid.entries(rows, front.pivots());
      }
    }
  }

  /** Returns a copy that stays valid when the workspace is used again. */
  public SparseCholesky copy() {

    return new SparseCholesky(
        fronts,
        extent,
        new Slabs.Slice(Arrays.copyOfRange(factor, first, first + entries), 0),
        entries);
  }
}
