package trowel.internal.driver;

import trowel.internal.algebra.MortarSystem;
import trowel.internal.dd.method.SubstructuringAnalysis;
import trowel.internal.direct.DirectSolver;
import trowel.internal.multigrid.MultilevelCg;
import trowel.internal.solver.SolverAnalysis;

/** Chooses the solver that the settings name, for a system on a single mesh. */
public final class SolverChoice {
  private SolverChoice() {}

  public static SolverAnalysis analyze(MortarSystem system, Case input) {

    return switch (input.solver().method()) {
      case DIRECT ->
          (values, expected) -> new DirectSolver(values, input.origins().apply("solver.method"));
      case MULTIGRID -> (values, expected) -> MultilevelCg.algebraic(values, input.solver());
      default -> new SubstructuringAnalysis(system, input.solver(), input.origins());
    };
  }
}
