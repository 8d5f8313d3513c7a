package trowel.internal.multigrid.algebraic;

import trowel.internal.algebra.IndefiniteMatrix;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.sparse.CoordinateMatrix;
import trowel.internal.linalg.sparse.SparseMatrix;

/**
 * Gauss-Seidel sweeps within one block, which take the values of other blocks from before the
 * sweep. A row with large entries in other blocks is damped, so that the sweeps converge for any
 * blocks: Baker, Falgout, Kolev and Yang, "Multigrid smoothers for ultraparallel computing", 2011.
 */
final class BlockGaussSeidel {
  /**
   * A row's pivot is at least this share of its diagonal and its entries in other blocks together.
   * Above 1/2 the sweeps converge.
   */
  private static final double DAMPING = 0.6;

  /** Over-relaxation by this factor saves about one cycle in twelve. */
  private static final double RELAXATION = 1.1;

  private final MatrixBlock block;

  /** The reciprocal of each pivot. */
  private final double[] inverse;

  /** Minus the entries in other blocks. */
  private final CoordinateMatrix outside;

  BlockGaussSeidel(MatrixBlock block) {
    this.block = block;
    inverse = new double[block.size()];

    for (int row = 0; row < inverse.length; row++) {
      if (!(block.diagonal(row) > 0)) {
        throw IndefiniteMatrix.in("a matrix of multigrid");
      }
      inverse[row] = RELAXATION / block.diagonal(row);
    }
    SparseMatrix coupling = block.coupling().matrix();
    for (int k = 0; k < block.border().length; k++) {
      int row = block.border()[k];
      double sum = block.diagonal(row);
      for (int p = coupling.start()[k]; p < coupling.start()[k + 1]; p++) {
        sum += Math.abs(coupling.values()[p]);
      }
      inverse[row] = Math.min(inverse[row], 1 / (DAMPING * sum));
    }
    CoordinateMatrix entries = CoordinateMatrix.of(coupling).onRows(block.border());
    outside = new CoordinateMatrix(entries.row(), entries.column(), entries.values().clone());
    Vectors.scale(-1, outside.values());
  }

  /**
   * A forward sweep for A z = b from z = 0. It sets r = b - A z, but for the terms of the ghosts.
   */
  void forward(double[] b, double[] z, double[] r) {
    int[] start = block.half().start();
    int[] columns = block.half().index();
    double[] a = block.half().values();
    for (int row = 0; row < z.length; row++) {
      int first = start[row];
      int diagonal = start[row + 1] - 1;
      double rest = b[row];
      for (int p = first; p < diagonal; p++) {
        rest -= a[p] * z[columns[p]];
      }
      double own = rest * inverse[row];
      z[row] = own;
      r[row] = rest - 2 * a[diagonal] * own;
      for (int p = first; p < diagonal; p++) {
        r[columns[p]] -= own * a[p];
      }
    }
  }

  /**
   * A backward sweep from any z, for a load from which the terms of the ghosts have been taken. It
   * overwrites the load.
   */
  void backward(double[] b, double[] z) {
    int[] start = block.half().start();
    int[] columns = block.half().index();
    double[] a = block.half().values();
    for (int row = z.length - 1; row >= 0; row--) {
      int first = start[row];
      int diagonal = start[row + 1] - 1;
      double sum = 2 * a[diagonal] * z[row];
      for (int p = first; p < diagonal; p++) {
        sum += a[p] * z[columns[p]];
      }
      double own = z[row] + (b[row] - sum) * inverse[row];
      z[row] = own;
      for (int p = first; p < diagonal; p++) {
        b[columns[p]] -= own * a[p];
      }
    }
  }

  /** Takes the terms of the ghosts from a load. */
  void subtractCoupling(double[] ghosts, double[] b) {

    outside.addProduct(ghosts, b);
  }
}
