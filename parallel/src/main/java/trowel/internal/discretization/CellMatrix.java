package trowel.internal.discretization;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.fem.assembly.DiffusionAssembler;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.problem.Material;

/**
 * The matrix K of the cells of one subdomain, in a form whose products lose no digits to an offset:
 * (K u)_i = sum_j K_ij (u_j - u_i) + s_i u_i. The row sums s come from the reaction alone. The
 * diagonal has no part in it, since its rounding would act as a reaction of its own.
 *
 * @param rowSums null if there is no reaction
 * @param values the number of the unknowns of u. The jumps that follow have no offset, so their
 *     rows count as they are
 */
public record CellMatrix(SymmetricMatrix matrix, double @Nullable [] rowSums, int values) {
  /**
   * The parts of u' K u.
   *
   * @param ofDifferences -sum K_ij (u_i - u_j)^2 over the pairs i > j, and the energy of the jumps
   * @param unweighted the same with each row divided by K_ii, so that soft cells count as much as
   *     stiff ones
   * @param ofReaction sum s_i u_i^2
   */
  public record Energy(double ofDifferences, double unweighted, double ofReaction) {}

  /** Takes the matrix of a volume, which has these materials. */
  public static CellMatrix of(
      DiffusionAssembler assembler,
      FunctionSpace space,
      List<Material> materials,
      DiffusionAssembler.Volume volume) {
    // K times the constant 1 is the load of a source that equals the reaction.
    List<Material> asSource =
        materials.stream().map(m -> m.with(m.reaction(), m.reaction())).toList();
    return new CellMatrix(
        volume.matrix(),
        volume.reacts()
            ? Arrays.copyOf(assembler.load(space, asSource).values(), volume.matrix().size())
            : null,
        space.size());
  }

  /** Takes K u from the residual, where u is high + low. */
  public Energy subtractProduct(double[] high, double[] low, double[] residual) {
    int[] start = matrix.pattern().start();
    int[] columns = matrix.pattern().columns();
    double[] a = matrix.values();
    double energy = 0;
    double unweighted = 0;
    for (int i = 0, n = values; i < n; i++) {
      int diagonal = start[i + 1] - 1;
      double ownHigh = high[i];
      double ownLow = low[i];
      double force = 0;
      double work = 0;
      for (int p = start[i]; p < diagonal; p++) {
        int j = columns[p];
        double difference = (high[j] - ownHigh) + (low[j] - ownLow);
        double flow = a[p] * difference;
        residual[j] += flow;
        force += flow;
        work -= flow * difference;
      }
      residual[i] -= force;
      energy += work;
      unweighted += Math.abs(work / a[diagonal]);
    }
    for (int i = values; i < residual.length; i++) {
      int diagonal = start[i + 1] - 1;
      double own = high[i] + low[i];
      double force = 0;
      for (int p = start[i]; p < diagonal; p++) {
        int j = columns[p];
        force += a[p] * (high[j] + low[j]);
        residual[j] -= a[p] * own;
      }
      residual[i] -= force + a[diagonal] * own;
      energy += own * (2 * force + a[diagonal] * own);
      unweighted += own * own;
    }
    double ofReaction = 0;
    for (int i = 0; rowSums != null && i < residual.length; i++) {
      residual[i] = Math.fma(-rowSums[i], high[i], residual[i]) - rowSums[i] * low[i];
      ofReaction += rowSums[i] * high[i] * high[i];
    }
    return new Energy(energy, unweighted, ofReaction);
  }
}
