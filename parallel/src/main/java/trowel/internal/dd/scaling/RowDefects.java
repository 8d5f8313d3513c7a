package trowel.internal.dd.scaling;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.dd.layout.Scatter;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.NonmortarMassSolver;
import trowel.internal.util.DoubleDouble;

/**
 * Enforces B u = g where some rows are periodic. Their two sides may lie at different levels, so
 * the defect g - B u is summed in two doubles. Every method is collective.
 */
final class RowDefects {
  /**
   * A row whose sum is below this share of its entries keeps the constants. The rest is rounding.
   */
  private static final double ROUNDING = 1e-9;

  private RowDefects() {}

  /**
   * Returns a trace z with B z = g, or null if no row is periodic. Its copies agree, and its fixed
   * values are 0.
   */
  static double @Nullable [] lifting(TraceLayout trace) {
    MortarSystem system = trace.system();
    long[] count = {system.rows().stream().filter(rows -> !rows.periodic().isEmpty()).count()};
    system.comm().sum(count);
    if (count[0] == 0) {
      return null;
    }
    double[] z = trace.vector();
    remove(trace, trace.vector(), z, trace.vector());
    return z;
  }

  /**
   * Changes low so that high + low meets all rows. Its copies must agree. The constant is the trace
   * of u = 1.
   */
  static void remove(TraceLayout trace, double[] high, double[] low, double[] constant) {
    List<MortarRows> sets = NonEliminableConstraints.rowsOf(trace.system());
    Scatter scatter = Scatter.ofRows(trace, sets);
    double[][] stiffness = scatter.gather(trace.stiffness());
    double[][] defects = defects(sets, scatter, high, low, constant);
    double[][] moves = scatter.buffers();
    for (int k = 0; k < moves.length; k++) {
      LeastSquaresScaling least = NonEliminableConstraints.correction(sets.get(k), stiffness[k]);
      least.gram().solve(defects[k]);
      least.moves().multiplyTransposed(1, defects[k], moves[k]);
    }
    scatter.scatterAdd(moves, low);

    sets = trace.system().eliminableRows();
    scatter = Scatter.ofRows(trace, sets);
    defects = defects(sets, scatter, high, low, constant);
    moves = scatter.buffers();
    for (int k = 0; k < moves.length; k++) {
      NonmortarMassSolver mass = new NonmortarMassSolver(sets.get(k));
      mass.solve(defects[k]);
      Vectors.scale(-1, defects[k]);
      mass.subtract(defects[k], moves[k]);
    }
    scatter.scatterAdd(moves, low);
  }

  private static double[][] defects(
      List<MortarRows> sets, Scatter scatter, double[] high, double[] low, double[] constant) {
    double[][] highs = scatter.gather(high);
    double[][] lows = scatter.gather(low);
    double[][] ones = scatter.gather(constant);
    double[][] defects = new double[sets.size()][];
    Arrays.setAll(defects, k -> defects(sets.get(k), highs[k], lows[k], ones[k]));
    return defects;
  }

  private static double[] defects(MortarRows rows, double[] high, double[] low, double[] ones) {
    SparseMatrix b = rows.matrix();
    double[] defects = new double[b.rows()];
    double[] rest = new double[b.rows()];
    for (int row = 0; row < b.rows(); row++) {
      double level = level(b, row, high, ones);
      defects[row] = rows.periodic().offset(row);
      for (int k = b.start()[row]; k < b.start()[row + 1]; k++) {
        int c = b.index()[k];
        double entry = -b.values()[k];
        double value = high[c] - ones[c] * level;
        double lost = DoubleDouble.roundingOf(high[c], -ones[c] * level, value) + low[c];
        double product = entry * value;
        DoubleDouble.add(product, defects, rest, row);
        DoubleDouble.add(Math.fma(entry, value, -product) + entry * lost, defects, rest, row);
      }
    }
    return defects;
  }

  /** One of the values that a row reads, if it keeps the constants, and else 0. */
  private static double level(SparseMatrix b, int row, double[] high, double[] ones) {
    double sum = 0;
    double size = 0;
    double level = 0;
    for (int k = b.start()[row]; k < b.start()[row + 1]; k++) {
      int c = b.index()[k];
      sum += b.values()[k] * ones[c];
      size += Math.abs(b.values()[k]);
      level = ones[c] == 0 ? level : high[c];
    }
    return Math.abs(sum) < ROUNDING * size ? level : 0;
  }
}
