package trowel.internal.multigrid.algebraic;

import java.util.List;
import trowel.internal.linalg.sparse.CoordinateMatrix;
import trowel.internal.multigrid.level.MultigridLevel;

/** A prolongation P between two levels, with its transpose. Every method is collective. */
final class Transfer {
  private final List<CoordinateMatrix> rows;
  private final Halo halo;
  private final double[][] coarse;

  /** Takes the rows of P for each of this rank's fine blocks, and the numbers of those blocks. */
  Transfer(List<RowBlock> rows, int[] blocks, Numbering columns) {
    this.rows = rows.stream().map(block -> CoordinateMatrix.of(block.matrix())).toList();
    halo = new Halo(columns, blocks, rows.stream().map(RowBlock::columns).toList());
    coarse =
        rows.stream().map(block -> new double[block.columns().length]).toArray(double[][]::new);
  }

  /** Sets y = P' x. */
  void restrict(double[][] x, double[][] y) {
    MultigridLevel.clear(coarse);
    MultigridLevel.clear(y);
    for (int b = 0; b < coarse.length; b++) {
      rows.get(b).addTransposedProduct(x[b], coarse[b]);
    }
    halo.scatterAdd(coarse, y);
  }

  /** Adds P y to x. */
  void prolong(double[][] y, double[][] x) {
    halo.gather(y, coarse);
    for (int b = 0; b < coarse.length; b++) {
      rows.get(b).addProduct(coarse[b], x[b]);
    }
  }
}
