package trowel.internal.discretization;

import java.util.List;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.ExactSums;
import trowel.internal.fem.assembly.DiffusionAssembler;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.sparse.SymmetricMatrix;

/**
 * How the matrices that solvers factorize are made safely positive definite. The solvers then only
 * precondition the true problem, and iterative refinement makes up for the difference.
 *
 * @param ofReaction whether a reaction that is negative somewhere is replaced by its absolute value
 * @param ofDiagonal the share by which the diagonal is raised, where rounding in stiff cells could
 *     outweigh all that holds them; else 0
 * @param hold the least stiffness that may be all that holds a part: that of the softest unknown or
 *     contact, or of all boundaries and reactions together
 */
public record DefiniteShift(boolean ofReaction, double ofDiagonal, double hold) {
  /** Safely above the rounding of a factorization. More would cost steps of refinement. */
  private static final double SHARE = 1e-14;

  /**
   * The diagonal is raised if its sum is this many times the hold, so that rounding is a hundredth
   * of that.
   */
  private static final double DANGER = 1e14;

  /** Collective. */
  static DefiniteShift of(
      DiscreteGeometry geometry,
      List<DiscreteGeometry.LocalData> data,
      List<DiffusionAssembler.Volume> volumes,
      List<CellMatrix> cells,
      boolean mayShift) {
    ExactSums sums = new ExactSums(3);
    double least = Double.MAX_VALUE;

    for (int i = 0; i < cells.size(); i++) {
      SymmetricMatrix matrix = cells.get(i).matrix();
      int[] start = matrix.pattern().start();
      double[] values = matrix.values();
      double trace = 0;

      for (int row = 1; row <= cells.get(i).values(); row++) {
        double entry = Math.abs(values[start[row] - 1]);
        trace += entry;
        least = entry < least ? entry : least;
      }
      double sinks = data.get(i).boundary().conductance();
      for (int dof : geometry.roles().get(i).fixed()) {
        sinks += Math.abs(values[start[dof + 1] - 1]);
      }
      double[] rowSums = cells.get(i).rowSums();
      sinks += rowSums == null ? 0 : Math.abs(Vectors.sum(rowSums));
      sums.add(new double[] {trace, sinks, volumes.get(i).reactsNegatively() ? 1 : 0});
    }
    for (MortarCoupling.Summary contact : geometry.coupling().all()) {
      least =
          contact.conductance() > 0
              ? Math.min(least, contact.conductance() * contact.measure())
              : least;
    }
    Communicator comm = geometry.partition().comm();
    double[] totals = sums.totals(comm);
    double hold =
        Math.min(-ExactSums.max(-least, comm), totals[1] > 0 ? totals[1] : Double.MAX_VALUE);
    return new DefiniteShift(
        mayShift && totals[2] > 0, mayShift && totals[0] > DANGER * hold ? SHARE : 0, hold);
  }

  public boolean isNone() {
    return !ofReaction && ofDiagonal == 0;
  }

  /** A {@link CellMatrix} may share the values, since it does not depend on their diagonal. */
  void raiseDiagonal(SymmetricMatrix matrix) {
    for (int row = 1; row <= matrix.size() && ofDiagonal > 0; row++) {
      matrix.values()[matrix.pattern().start()[row] - 1] *= 1 + ofDiagonal;
    }
  }
}
