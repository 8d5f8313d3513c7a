package trowel.internal.physics.flow;

import java.util.ArrayList;
import java.util.List;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.dd.scaling.AveragingOperator;
import trowel.internal.krylov.Convergence;
import trowel.internal.krylov.StopReason;
import trowel.internal.solver.InitialGuess;
import trowel.internal.solver.LinearSolver;

/** Solves with the Laplacian K for one load after another, and records how each solve went. */
final class LaplaceSolver {
  final MortarSystem system;

  /** The operator E that sets the nonmortar unknowns from the mortar condition. */
  final AveragingOperator projection;

  final List<Convergence> solves = new ArrayList<>();
  private final LinearSolver solver;

  LaplaceSolver(MortarSystem system, LinearSolver solver) {
    this.system = system;
    this.solver = solver;
    projection = AveragingOperator.nonmortar(system);
  }

  /**
   * Returns K^-1 E' load. E' takes out the forces between the subdomains, which would swamp a small
   * residual. Collective.
   *
   * @param error in the energy norm, at which the solver may stop short of its tolerance
   */
  List<double[]> solve(List<double[]> load, double error) {
    List<double[]> net = projection.trace().mapped(projection::applyTransposed, load);
    LinearSolver.Solved solved =
        solver.solve(RightHandSide.of(system, net), new InitialGuess(null, error));
    Convergence convergence = solved.convergence();
    if (convergence.stop() == StopReason.ESTIMATE && convergence.iterations() == 0) {
      return solve(load, error / 100); // the solution itself is smaller than that error
    }
    solves.add(convergence);
    return solved.values();
  }
}
