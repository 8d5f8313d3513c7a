package trowel.internal.multilevel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.algebra.Transfer;
import trowel.internal.krylov.Vectors;
import trowel.internal.solver.Solver;
import trowel.internal.solver.SolverSettings;
import trowel.internal.substructuring.Substructuring;

/**
 * The meshes so far, from the coarsest, and the solvers on the last. Every method is collective.
 */
public final class Hierarchy {
  private final SolverSettings settings;
  private final UnaryOperator<String> origins;
  private final List<Level> levels = new ArrayList<>();
  private final List<Transfer> transfers = new ArrayList<>();
  private @Nullable Substructuring coarsest;

  /** The settings name a multilevel method. */
  public Hierarchy(SolverSettings settings, UnaryOperator<String> origins) {
    this.settings = settings;
    this.origins = origins;
  }

  /** Returns the solver of the coarsest mesh. */
  public Solver begin(MortarSystem system) {
    Substructuring solver = new Substructuring(system, settings.forCoarsest(), origins);
    coarsest = solver;
    levels.add(Level.of(system));
    return solver;
  }

  /** A cascadic method never goes back, so it keeps the last mesh alone. */
  public void add(MortarSystem system, Transfer fromLast) {
    if (settings.method().isCascadic()) {
      levels.clear();
      transfers.clear();
      coarsest = null;
    }
    levels.add(Level.of(system));
    transfers.add(fromLast);
  }

  /**
   * Of the last mesh, which is not the coarsest.
   *
   * @param steps those of a cascadic method, unless it goes by a goal
   */
  public Solver solver(OptionalInt steps) {
    Level last = levels.get(levels.size() - 1);
    if (settings.method().isCascadic()) {
      return new Cascadic(last, settings, steps);
    }
    Substructuring coarse = requireNonNull(coarsest);
    return switch (settings.method()) {
      case MULTIGRID ->
          new Preconditioned(last, settings, coarse, new VCycle(levels, transfers, coarse));
      case LOCAL_MULTILEVEL ->
          new Preconditioned(last, settings, coarse, Additive.ofSweeps(levels, transfers, coarse));
      case BPX ->
          new Preconditioned(
              last, settings, coarse, Additive.ofDiagonals(levels, transfers, coarse));
      default -> new SaddleSolver(levels, transfers, settings, coarse);
    };
  }

  /**
   * A lower bound on the error of some values on the last mesh, in the energy norm: r' w / |w|,
   * where w is the values less the lifting of 0.
   */
  public double leastError(List<double[]> values) {
    Level last = levels.get(levels.size() - 1);
    double[][] u = values.toArray(double[][]::new);
    double[] w = last.flat(u);
    Vectors.combine(-1, last.flat(last.lifting(null)), 1, w);
    double[] forces = new double[w.length];
    last.onFlat(last::multiply).apply(w, forces);
    double energy = last.dot(w, forces);
    return energy > 0 ? Math.abs(last.dot(last.flat(last.residual(u)), w)) / Math.sqrt(energy) : 0;
  }
}
