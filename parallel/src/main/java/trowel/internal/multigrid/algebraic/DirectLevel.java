package trowel.internal.multigrid.algebraic;

import java.util.List;
import trowel.internal.algebra.IndefiniteMatrix;
import trowel.internal.linalg.cholesky.SparseCholesky;
import trowel.internal.linalg.dense.NotPositiveDefiniteException;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.linalg.sparse.SparsityPattern;
import trowel.internal.linalg.sparse.SymmetricMatrix;

/**
 * A level of one block, which one rank factorizes, with its prolongation P. Every method is
 * collective.
 */
final class DirectLevel {
  private final Transfer transfer;
  private final double[][] vector;
  private final int size;

  /** Empty on all other ranks. */
  private final List<SparseCholesky> factor;

  DirectLevel(AlgebraicLevel.Coarsened coarsened) {
    transfer = coarsened.transfer();
    vector = coarsened.level().vector();
    size = (int) coarsened.level().numbering().total();
    factor = coarsened.level().blocks().stream().map(DirectLevel::factorize).toList();
  }

  int size() {
    return size;
  }

  /** Adds P A^-1 P' r to z. */
  void correct(double[][] r, double[][] z) {
    transfer.restrict(r, vector);
    factor.forEach(own -> own.solve(vector[0]));
    transfer.prolong(vector, z);
  }

  private static SparseCholesky factorize(MatrixBlock block) {
    SparseMatrix half = block.half();
    double[] values = half.values().clone();
    for (int row = 0; row < block.size(); row++) {
      values[half.start()[row + 1] - 1] = block.diagonal(row);
    }
    try {
      return SparseCholesky.of(
          new SymmetricMatrix(new SparsityPattern(half.start(), half.index()), values),
          0,
          new double[0]);
    } catch (NotPositiveDefiniteException e) {
      throw IndefiniteMatrix.in("a coarse matrix of multigrid");
    }
  }
}
