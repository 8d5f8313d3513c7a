package trowel.internal.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.decomposition.Discretization;
import trowel.internal.decomposition.Partition;
import trowel.internal.decomposition.Warnings;
import trowel.internal.krylov.Convergence;
import trowel.internal.krylov.Stop;
import trowel.internal.solver.Solver;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/**
 * The solution on one mesh.
 *
 * @param values of the unknowns of each of this rank's subdomains
 * @param leastError that the solver is known to have left, in the energy norm
 * @param warnings not yet logged
 * @param seconds from finding the interfaces to the solution, on this rank
 */
record Pass(
    Discretization problem,
    List<double[]> values,
    Convergence convergence,
    int coarseSize,
    Balance balance,
    double leastError,
    Warnings warnings,
    double seconds) {
  /** Collective. */
  static Pass of(
      Discretization problem,
      Solver solver,
      Solver.Solved solved,
      double leastError,
      Warnings warnings,
      double seconds) {
    List<double[]> values = solved.values();
    Balance balance = Balance.of(problem, solver.projection(), values);
    problem.pureNeumann().ifPresent(free -> free.subtractMean(values));
    if (!Double.isFinite(balance.energy())) {
      throw new InputException(
          "the solution is beyond the range of floating-point numbers; choose other units");
    }
    return new Pass(
        problem,
        values,
        solved.convergence(),
        solver.coarseSize(),
        balance,
        leastError,
        warnings,
        seconds);
  }

  /** The energy norm of the solution. */
  double norm() {
    return Math.sqrt(Math.abs(balance.energy()));
  }

  /** Of a cascadic method, which does not iterate to convergence. */
  void warnOfErrorAbove(double limit) {
    if (leastError > limit && convergence.stop() != Stop.ROUNDING) {
      warnings.add(
          "the cascadic method has left an error of at least %s of the solution's energy norm. It relies on coarse meshes that resolve the smooth part of the solution; use \"multigrid\""
              .formatted(Text.number(leastError / norm())));
    }
  }

  /** Null without an exact solution. Collective. */
  Result.@Nullable Errors errors() {
    return hasExact(problem.partition())
        ? new ErrorNorms(problem).of(values, balance.forces())
        : null;
  }

  static boolean hasExact(Partition partition) {
    return partition.materials(0).get(0).exact() != null;
  }
}
