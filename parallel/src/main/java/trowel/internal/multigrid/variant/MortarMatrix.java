package trowel.internal.multigrid.variant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.ExactSums;
import trowel.internal.dd.layout.Scatter;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.dd.scaling.NonEliminableConstraints;
import trowel.internal.krylov.InnerProduct;
import trowel.internal.krylov.Operator;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.util.Keys;

/**
 * The matrix B of all mortar rows, between trace vectors and multipliers. A rank has the
 * multipliers of the interfaces that it hosts. Every method is collective.
 */
final class MortarMatrix implements InnerProduct {
  private final Communicator comm;
  private final List<MortarRows> blocks;
  private final int[] offset;
  private final Scatter scatter;
  private final double[][] columns;

  MortarMatrix(TraceLayout trace) {
    comm = trace.system().comm();
    blocks = new ArrayList<>(trace.system().eliminableRows());
    blocks.addAll(NonEliminableConstraints.rowsOf(trace.system()));
    offset = new int[blocks.size() + 1];
    for (int k = 0; k < blocks.size(); k++) {
      offset[k + 1] = offset[k] + blocks.get(k).count();
    }
    scatter = Scatter.ofRows(trace, blocks);
    columns = scatter.buffers();
  }

  double[] vector() {
    return new double[offset[blocks.size()]];
  }

  /** Returns pseudo-random multipliers that do not depend on the ranks. */
  double[] randomVector() {
    double[] randomVector = vector();
    for (int k = 0; k < blocks.size(); k++) {
      for (int row = 0; row < blocks.get(k).count(); row++) {
        randomVector[offset[k] + row] = Keys.fraction(Keys.of(blocks.get(k).key(), row)) - 0.5;
      }
    }
    return randomVector;
  }

  /** Sets y = B x. */
  void multiply(double[] x, double[] y) {
    scatter.gather(x, columns);
    for (int k = 0; k < columns.length; k++) {
      double[] rows = new double[blocks.get(k).count()];
      blocks.get(k).matrix().multiply(1, columns[k], rows);
      System.arraycopy(rows, 0, y, offset[k], rows.length);
    }
  }

  /** Sets x = B' y. */
  void multiplyTransposed(double[] y, double[] x) {
    for (int k = 0; k < columns.length; k++) {
      Arrays.fill(columns[k], 0);
      double[] rows = Arrays.copyOfRange(y, offset[k], offset[k + 1]);
      blocks.get(k).matrix().multiplyTransposed(1, rows, columns[k]);
    }
    Arrays.fill(x, 0);
    scatter.scatterAdd(columns, x);
  }

  /** The inverse of the diagonal of B W B', for weights on the trace. */
  Operator jacobi(double[] weights) {
    scatter.gather(weights, columns);
    double[] diagonal = vector();
    for (int k = 0; k < columns.length; k++) {
      SparseMatrix b = blocks.get(k).matrix();
      for (int row = 0; row < b.rows(); row++) {
        for (int p = b.start()[row]; p < b.start()[row + 1]; p++) {
          diagonal[offset[k] + row] += b.values()[p] * columns[k][b.index()[p]] * b.values()[p];
        }
      }
    }
    return (r, z) -> Arrays.setAll(z, row -> r[row] / diagonal[row]);
  }

  @Override
  public double dot(double[] x, double[] y) {
    ExactSums sum = new ExactSums(1);
    for (int k = 0; k < blocks.size(); k++) {
      sum.add(0, Vectors.dot(x, y, offset[k], offset[k + 1]));
    }
    return sum.totals(comm)[0];
  }
}
