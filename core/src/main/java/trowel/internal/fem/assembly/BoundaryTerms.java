package trowel.internal.fem.assembly;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.util.DoubleDouble;

/**
 * The boundary conditions of one subdomain: Dirichlet values, and the integrals of Neumann and
 * Robin data. Where another part covers some of a facet, the integrals are over the rest.
 *
 * @param entries the number of boundary entries
 * @param measures the length or area of each entry that holds somewhere in the subdomain
 */
public record BoundaryTerms(
    DirichletValues dirichlet,
    List<Natural> naturals,
    int entries,
    SortedMap<Integer, Double> measures) {
  /**
   * A natural condition a grad u . n = g - c u on one facet. The matrix has the integrals of c u v
   * and is null for c = 0; the load has those of (g - c level) v. The level is a constant ambient
   * value, which is kept apart so that its rounding makes no flows.
   */
  public record Natural(
      int entry, int[] dofs, @Nullable DenseMatrix matrix, double[] load, double level) {
    /**
     * Returns the integral of (weight g - c u) v for the function v of the a-th unknown, where u is
     * high + low. A large c makes the two terms cancel, so the products are exact.
     */
    public double inflow(int a, double weight, double[] high, double[] low) {
      double sum = weight * load[a];
      double rest = 0;
      for (int b = 0; matrix != null && b < dofs.length; b++) {
        double c = -matrix.get(a, b);
        double above = high[dofs[b]] - weight * level;
        double lost = DoubleDouble.roundingOf(high[dofs[b]], -weight * level, above);
        double product = c * above;
        double next = sum + product;
        rest +=
            DoubleDouble.roundingOf(sum, product, next)
                + Math.fma(c, above, -product)
                + c * (low[dofs[b]] + lost);
        sum = next;
      }
      return sum + rest;
    }
  }

  public boolean hasRobin() {
    return naturals.stream().anyMatch(term -> term.matrix != null);
  }

  public void addTo(double[] load) {
    for (Natural term : naturals) {
      for (int a = 0; a < term.dofs.length; a++) {
        load[term.dofs[a]] += term.load[a];
        for (int b = 0; term.matrix != null && b < term.dofs.length; b++) {
          load[term.dofs[a]] += term.matrix.get(a, b) * term.level;
        }
      }
    }
  }

  public void addTo(SymmetricMatrix matrix) {
    for (Natural term : naturals) {
      for (int a = 0; a < term.dofs.length; a++) {
        for (int b = 0; term.matrix != null && b < term.dofs.length; b++) {
          if (term.dofs[b] <= term.dofs[a]) {
            int place = matrix.pattern().find(term.dofs[a], term.dofs[b]);
            matrix.values()[place] += term.matrix.get(a, b);
          }
        }
      }
    }
  }

  /**
   * The outflow through each Neumann or Robin entry, and 0 for a Dirichlet entry. The solution is
   * high + low.
   */
  public double[] outflow(double[] high, double[] low) {
    double[] outflow = new double[entries];
    for (Natural term : naturals) {
      for (int a = 0; a < term.dofs.length; a++) {
        outflow[term.entry] -= term.inflow(a, 1, high, low);
      }
    }
    return outflow;
  }

  /** The sum of all entries of the Robin matrices, which is the integral of c. */
  public double conductance() {
    return naturals.stream()
        .filter(term -> term.matrix != null)
        .flatMapToDouble(term -> DoubleStream.of(requireNonNull(term.matrix).values()))
        .sum();
  }

  /** The same with other Dirichlet values. */
  public BoundaryTerms with(DirichletValues values) {
    return new BoundaryTerms(values, naturals, entries, measures);
  }
}
