package trowel.internal.dd.coarse;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.IndefiniteMatrix;
import trowel.internal.algebra.Placement;
import trowel.internal.dd.primal.PrimalRelation;
import trowel.internal.linalg.cholesky.SparseCholesky;
import trowel.internal.linalg.dense.NotPositiveDefiniteException;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.linalg.sparse.SymmetricMatrix;

/**
 * The coarse matrix, which rank 0 assembles and factorizes. A vector has the entries of the
 * elements one after the other.
 */
final class CoarseMatrix {
  private final SparseMatrix sums;
  private final double[] copies;
  private final SparseCholesky factor;
  private final @Nullable SymmetricMatrix penalty;

  CoarseMatrix(Placement placement, List<CoarseElement> elements, List<PrimalRelation> relations) {
    CoarseAssembly assembly = new CoarseAssembly(placement, elements, new long[0]);
    sums = assembly.sums();
    copies = assembly.copies;
    penalty =
        penalize(
            new CoarsePenalties(relations, assembly.unknowns), assembly.stiffness, assembly.matrix);
    try {
      factor =
          SparseCholesky.of(assembly.matrix.build(), placement.dimension(), assembly.positions);
    } catch (NotPositiveDefiniteException e) {
      throw IndefiniteMatrix.in("the coarse matrix");
    }
  }

  int size() {
    return copies.length;
  }

  boolean hasPenalty() {
    return penalty != null;
  }

  /** Replaces the elements' loads by the values of their unknowns. */
  void solve(double[] entries) {
    double[] x = assemble(entries);
    factor.solve(x);
    distribute(x, entries);
  }

  /** Replaces the values of the elements' unknowns by their shares of the penalties' forces. */
  void applyPenalty(double[] entries) {
    double[] x = assemble(entries);
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> x[i] / copies[i]);
    requireNonNull(penalty).multiply(x, y);
    Arrays.setAll(y, i -> y[i] / copies[i]);
    distribute(y, entries);
  }

  private double[] assemble(double[] entries) {
    double[] x = new double[size()];
    sums.multiply(1, entries, x);
    return x;
  }

  private void distribute(double[] x, double[] entries) {
    Arrays.fill(entries, 0);
    sums.multiplyTransposed(1, x, entries);
  }

  private static @Nullable SymmetricMatrix penalize(
      CoarsePenalties penalties, double[] stiffness, SymmetricMatrix.Builder matrix) {
    if (penalties.isEmpty()) {
      return null;
    }
    return penalties.addTo(matrix, stiffness);
  }
}
