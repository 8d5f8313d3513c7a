package trowel.internal.dd.scaling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.dd.layout.Scatter;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.krylov.Vectors;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.NonmortarMassSolver;

/**
 * Finds a trace z with B z = g, for the jumps of periodic rows. Its copies agree, and its fixed
 * values are 0.
 */
final class OffsetLifting {
  private OffsetLifting() {}

  /** Returns z, or an empty optional if g is 0 on all ranks. Collective. */
  static Optional<double[]> of(TraceLayout trace) {
    MortarSystem system = trace.system();
    long[] count = {
      system.rows().stream()
          .map(rows -> rows.periodic().offsets())
          .filter(g -> !Vectors.isZero(g, 0, g.length))
          .count()
    };
    system.comm().sum(count);
    if (count[0] == 0) {
      return Optional.empty();
    }
    double[] z = trace.vector();
    meetNonEliminable(trace, z);
    meetEliminable(trace, z);
    return Optional.of(z);
  }

  private static void meetNonEliminable(TraceLayout trace, double[] z) {
    List<MortarRows> sets = NonEliminableConstraints.rowsOf(trace.system());
    Scatter scatter = Scatter.ofRows(trace, sets);
    double[][] stiffness = scatter.gather(trace.stiffness());
    double[][] moves = scatter.buffers();
    for (int k = 0; k < moves.length; k++) {
      LeastSquaresScaling least = NonEliminableConstraints.correction(sets.get(k), stiffness[k]);
      double[] g = offsets(sets.get(k));
      least.gram().solve(g);
      least.moves().multiplyTransposed(1, g, moves[k]);
    }
    scatter.scatterAdd(moves, z);
  }

  /** Moves the nonmortar unknowns by D^-1 (g - B z). */
  private static void meetEliminable(TraceLayout trace, double[] z) {
    List<MortarRows> sets = trace.system().eliminableRows();
    Scatter scatter = Scatter.ofRows(trace, sets);
    double[][] values = scatter.gather(z);
    for (int k = 0; k < values.length; k++) {
      double[] excess = offsets(sets.get(k));
      Vectors.scale(-1, excess);
      sets.get(k).matrix().multiply(1, values[k], excess);
      Arrays.fill(values[k], 0);
      NonmortarMassSolver mass = new NonmortarMassSolver(sets.get(k));
      mass.solve(excess);
      mass.subtract(excess, values[k]);
    }
    scatter.scatterAdd(values, z);
  }

  private static double[] offsets(MortarRows rows) {
    return Arrays.copyOf(rows.periodic().offsets(), rows.count());
  }
}
