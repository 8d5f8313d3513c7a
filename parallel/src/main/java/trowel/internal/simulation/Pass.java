package trowel.internal.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.Guess;
import trowel.internal.decomposition.Discretization;
import trowel.internal.decomposition.Partition;
import trowel.internal.decomposition.Warnings;
import trowel.internal.krylov.Convergence;
import trowel.internal.substructuring.Solver;
import trowel.internal.util.InputException;

/**
 * The solution on one mesh.
 *
 * @param values of the unknowns of each of this rank's subdomains
 * @param warnings not yet logged
 */
record Pass(
    Discretization problem,
    List<double[]> values,
    Convergence convergence,
    int coarseSize,
    Balance balance,
    Warnings warnings) {
  /** Finds the interfaces and assembles. Collective. */
  static Discretization discretize(
      Case input, Partition partition, Warnings warnings, Stopwatch watch) {
    boolean needsFlux = input.adapt() != null || hasExact(partition);
    return Discretization.of(
        partition,
        input.mortar(),
        needsFlux,
        input.origins(),
        warnings,
        () ->
            watch.enter(
                Phase.ASSEMBLE, "assembling " + partition.placement().count() + " subdomains"));
  }

  /** Leaves the watch in the last phase. Collective. */
  static Pass solve(
      Case input, Discretization problem, Guess guess, Warnings warnings, Stopwatch watch) {
    watch.enter(Phase.SETUP, "factorizing " + problem.unknowns() + " unknowns");
    Solver solver = Solver.of(problem.system(), input.solver(), input.origins());
    watch.enter(Phase.SOLVE, "solving");
    Solver.Solved solved = solver.solve(guess);
    watch.enter(Phase.OUTPUT, "working out the results");
    List<double[]> values = solved.values();
    Balance balance = Balance.of(problem, solver.projection(), values);
    problem.pureNeumann().ifPresent(free -> free.subtractMean(values));
    if (!Double.isFinite(balance.energy())) {
      throw new InputException(
          "the solution is beyond the range of floating-point numbers; choose other units");
    }
    return new Pass(problem, values, solved.convergence(), solver.coarseSize(), balance, warnings);
  }

  /** Null without an exact solution. Collective. */
  Result.@Nullable Errors errors() {
    return hasExact(problem.partition())
        ? new ErrorNorms(problem).of(values, balance.forces())
        : null;
  }

  private static boolean hasExact(Partition partition) {
    return partition.materials(0).get(0).exact() != null;
  }
}
