package trowel.internal.substructuring;

import java.util.function.UnaryOperator;
import trowel.internal.continuity.Projection;
import trowel.internal.continuity.Scaling;
import trowel.internal.continuity.Weights;
import trowel.internal.krylov.Operator;
import trowel.internal.solver.SolverSettings;

/** Puts a method together from the pieces that the settings name. Every method is collective. */
final class Methods {
  private final SolverSettings settings;
  private final Substructures parts;
  private final UnaryOperator<String> origins;
  private final boolean scaled;

  Methods(SolverSettings settings, Substructures parts, UnaryOperator<String> origins) {
    this.settings = settings;
    this.parts = parts;
    this.origins = origins;
    scaled = settings.scaling() == SolverSettings.Weighting.COEFFICIENT;
  }

  Scaling scaling() {
    return switch (settings.preconditioner()) {
      case DELUXE -> new Scaling.Deluxe(parts::minor);
      case GENERALIZED -> new Scaling.LeastSquares(sides -> scaled ? sides.contrast() : 1);
      case DRYJA_WIDLUND ->
          new Scaling.LeastSquares(sides -> (scaled ? sides.contrast() : 1) * sides.coarseness());
      default -> new Scaling.Nonmortar();
    };
  }

  TraceMethod method(Projection projection) {
    return switch (settings.method()) {
      case FETI_DP -> fetiDp(projection);
      case NEUMANN_NEUMANN -> new NeumannNeumann(parts, projection);
      default -> additive(projection);
    };
  }

  private TraceMethod fetiDp(Projection projection) {
    PartialAssembly assembly = partialAssembly();
    Operator stiffness =
        switch (settings.preconditioner()) {
          case DIRICHLET -> Weights.ofJumps(parts.trace(), scaled).around(assembly::multiply);
          case NONE -> parts::copyFree;
          default -> assembly::multiply;
        };
    return new FetiDp(projection, assembly, stiffness);
  }

  private TraceMethod additive(Projection average) {
    if (settings.preconditioner() == SolverSettings.Preconditioner.NONE) {
      return new Additive(parts, average, parts::copyFree, 0);
    }
    if (settings.preconditioner() == SolverSettings.Preconditioner.HIERARCHICAL) {
      var hierarchical =
          new Hierarchical(
              parts,
              average,
              settings.coarseWeight(),
              scaled,
              origins.apply("solver.preconditioner"));
      return new Additive(parts, average, hierarchical, hierarchical.coarseSize());
    }
    PartialAssembly assembly = partialAssembly();
    Operator solves =
        settings.preconditioner() == SolverSettings.Preconditioner.NEUMANN_NEUMANN
            ? Weights.ofValues(parts.trace(), scaled).transposedAround(assembly::solve)
            : assembly::solve;
    return new Additive(parts, average, solves, assembly.coarseSize());
  }

  private PartialAssembly partialAssembly() {
    return new PartialAssembly(
        parts,
        settings.coarseSpace() == SolverSettings.CoarseSpace.ROTATED_Q1
            ? local -> RotatedCoarseSpace.basis(parts, local, origins.apply("solver.coarse_space"))
            : local -> parts.schur(local).coarseBasis());
  }
}
