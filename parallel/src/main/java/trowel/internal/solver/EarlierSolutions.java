package trowel.internal.solver;

import java.util.ArrayList;
import java.util.List;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.comm.ExactSums;
import trowel.internal.krylov.Vectors;

/**
 * Guesses a solution by projecting it onto earlier ones with the same matrix, after Fischer,
 * "Projection techniques for iterative solution of Ax = b with successive right-hand sides", 1998.
 * All fixed values must be 0. Every method is collective.
 */
public final class EarlierSolutions {
  /** Once it has so many, it starts again from the latest. Each costs a vector. */
  private static final int MOST = 16;

  /** A combination of the earlier solutions, and its energy norm. */
  public record Projection(List<double[]> values, double norm) {}

  private final MortarSystem system;

  /** Orthonormal in the energy. */
  private final List<List<double[]>> basis = new ArrayList<>();

  public EarlierSolutions(MortarSystem system) {
    this.system = system;
  }

  /** Returns the combination that is nearest to the solution for a load, in the energy norm. */
  public Projection project(List<double[]> load) {
    ExactSums products = new ExactSums(basis.size());
    for (int k = 0; k < basis.size(); k++) {
      for (int i = 0; i < load.size(); i++) {
        products.add(k, Vectors.dot(basis.get(k).get(i), load.get(i), 0, load.get(i).length));
      }
    }
    double[] weights = products.totals(system.comm());
    List<double[]> values = system.vector();
    for (int k = 0; k < weights.length; k++) {
      Vectors.add(weights[k], basis.get(k), values);
    }
    return new Projection(values, Math.sqrt(Vectors.dot(weights, weights, 0, weights.length)));
  }

  /** Adds what is new in a solution. */
  public void add(List<double[]> solution) {
    if (basis.size() == MOST) {
      basis.clear();
    }
    Projection known = project(system.multiply(solution));
    List<double[]> rest = known.values;
    for (int i = 0; i < rest.size(); i++) {
      Vectors.combine(1, solution.get(i), -1, rest.get(i));
    }
    double norm = system.energyNorm(rest);
    if (norm > 1e-6 * known.norm && norm > 1e-150) { // a smaller rest would be mostly rounding
      rest.forEach(own -> Vectors.scale(1 / norm, own));
      basis.add(rest);
    }
  }
}
