package trowel.internal.continuity;

import trowel.internal.linalg.Dense;
import trowel.internal.linalg.DenseCholesky;
import trowel.internal.linalg.SparseMatrix;
import java.util.Arrays;
import trowel.internal.mortar.MortarRows;
import trowel.internal.mortar.Slaves;
import trowel.internal.krylov.Vectors;

/**
 * Enforces mortar rows. With the jump j = D^-1 B u, the plain joint takes j from the slaves. The
 * deluxe one first moves the mortar side by T j, so that both sides' moves have the least energy.
 */
final class MortarJoint implements Joint {
  private final SparseMatrix matrix;
  private final Slaves slaves;
  private final int[] moved;
  private final Dense share;
  private final double[] jump;
  private final double[] work;
  private final double[] moves;

  private MortarJoint(MortarRows rows, Slaves slaves, int[] moved, Dense share) {
    this.slaves = slaves;
    this.moved = moved;
    this.share = share;
    matrix = rows.matrix();
    jump = new double[rows.count()];
    work = new double[rows.count()];
    moves = new double[moved.length];
  }

  static MortarJoint plain(MortarRows rows) {
    return new MortarJoint(rows, new Slaves(rows), new int[0], new Dense(0, rows.count()));
  }

  /**
   * T = (S_m + P' S_n P)^-1 P' S_n, where P = -D^-1 B_m is the mortar projection.
   *
   * @param moved the columns of the mortar side's own unknowns
   * @param nonmortar S_n, the minor of the slaves in the order of their rows
   * @param mortar S_m
   */
  static MortarJoint deluxe(MortarRows rows, int[] moved, Dense nonmortar, Dense mortar) {
    Slaves slaves = new Slaves(rows);
    SparseMatrix byColumn = rows.matrix().transposed();
    Dense projection = new Dense(rows.count(), moved.length);
    double[] column = new double[rows.count()];
    for (int m = 0; m < moved.length; m++) {
      Arrays.fill(column, 0);
      for (int k = byColumn.start()[moved[m]]; k < byColumn.start()[moved[m] + 1]; k++) {
        column[byColumn.index()[k]] = -byColumn.values()[k];
      }
      slaves.solve(column);
      System.arraycopy(column, 0, projection.values(), m * column.length, column.length);
    }
    Dense pulled = projection.transposeTimes(nonmortar);
    DenseCholesky both = DenseCholesky.factorize(mortar.plus(pulled.times(projection)));
    return new MortarJoint(rows, slaves, moved, both.solve(pulled));
  }

  @Override
  public void correct(double[] x, double[] y) {
    Arrays.fill(y, 0);
    measureJump(x, jump);
    if (moved.length > 0) {
      share.multiply(1, jump, 0, 0, moves, 0);
      for (int m = 0; m < moved.length; m++) {
        y[moved[m]] = moves[m];
      }
      measureJump(y, work);
      Vectors.combine(1, work, 1, jump);
    }
    slaves.subtract(jump, y);
  }

  @Override
  public void correctTransposed(double[] x, double[] y) {
    slaves.collect(x, jump);
    if (moved.length > 0) {
      Vectors.copy(jump, work);
      spreadNegated(work, y);
      for (int m = 0; m < moved.length; m++) {
        moves[m] = x[moved[m]] + y[moved[m]];
      }
      share.multiplyTransposed(-1, moves, 0, 1, jump, 0);
    }
    spreadNegated(jump, y);
  }

  /** Sets rows = D^-1 B columns. */
  private void measureJump(double[] columns, double[] rows) {
    Arrays.fill(rows, 0);
    matrix.multiply(1, columns, rows);
    slaves.solve(rows);
  }

  /** Sets columns = -B' D^-T rows, and uses the rows up. */
  private void spreadNegated(double[] rows, double[] columns) {
    slaves.solveTransposed(rows);
    Arrays.fill(columns, 0);
    matrix.multiplyTransposed(-1, rows, columns);
  }
}
