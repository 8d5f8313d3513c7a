package trowel.internal.substructuring;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How the discrete problem is solved. Nothing here changes the solution.
 *
 * @param primal the kinds of primal constraints; empty for the automatic choice
 * @param coarseWeight the factor of the coarse term of the hierarchical preconditioner
 * @param tolerance on the residual relative to the first
 * @param subdomainCells a part with more cells than this is cut; empty for the automatic size
 */
public record SolverSettings(
    Method method,
    Preconditioner preconditioner,
    Weighting scaling,
    Optional<Set<Primal>> primal,
    CoarseSpace coarseSpace,
    double coarseWeight,
    Norm norm,
    double tolerance,
    int maxIterations,
    OptionalInt subdomainCells) {

  public static final SolverSettings DEFAULT =
      new SolverSettings(
          Method.BDDC,
          Preconditioner.DELUXE,
          Weighting.COEFFICIENT,
          Optional.empty(),
          CoarseSpace.LEAST_ENERGY,
          5,
          Norm.PRECONDITIONED,
          1e-8,
          500,
          OptionalInt.empty());

  /**
   * The size at which parts are cut, if the user has a say or the preconditioner needs them whole.
   */
  public OptionalInt cutting() {
    boolean whole =
        preconditioner == Preconditioner.HIERARCHICAL || coarseSpace == CoarseSpace.ROTATED_Q1;
    return whole && subdomainCells.isEmpty() ? OptionalInt.of(Integer.MAX_VALUE) : subdomainCells;
  }

  /** The solver. */
  public enum Method {
    BDDC,
    FETI_DP,
    NEUMANN_NEUMANN,
    /** Conjugate gradients on the Schur complement, with other preconditioners. */
    SCHUR,
    DIRECT;

    /** Those that it takes, the default first. */
    public List<Preconditioner> preconditioners() {
      return Stream.of(Preconditioner.values()).filter(this::takes).toList();
    }

    private boolean takes(Preconditioner preconditioner) {
      return switch (preconditioner) {
        case DELUXE, GENERALIZED, DRYJA_WIDLUND -> this != SCHUR && this != DIRECT;
        case NEUMANN_DIRICHLET -> this != DIRECT;
        case DIRICHLET -> this == FETI_DP;
        case NEUMANN_NEUMANN, HIERARCHICAL -> this == SCHUR;
        case NONE -> this == FETI_DP || this == SCHUR;
      };
    }
  }

  /** The first four differ in how they share a jump out among the sides that make it. */
  public enum Preconditioner {
    DELUXE,
    NEUMANN_DIRICHLET,
    GENERALIZED,
    DRYJA_WIDLUND,
    DIRICHLET,
    NEUMANN_NEUMANN,
    HIERARCHICAL,
    NONE;

    /** Whether it heeds {@link SolverSettings#scaling}. */
    public boolean isWeighted() {
      return this != DELUXE && this != NEUMANN_DIRICHLET && this != NONE;
    }
  }

  /** Whether the weights of a preconditioner follow the diffusion. */
  public enum Weighting {
    COEFFICIENT,
    NONE
  }

  /** A kind of primal constraint. */
  public enum Primal {
    CORNERS,
    EDGES,
    FACES
  }

  /** The coarse functions of BDDC. */
  public enum CoarseSpace {
    LEAST_ENERGY,
    ROTATED_Q1
  }

  /** How the residual is measured. */
  public enum Norm {
    PRECONDITIONED,
    EUCLIDEAN
  }

  /** Whether {@link #primal} has a part in a method. */
  public static boolean hasPrimal(Method method, Preconditioner preconditioner) {
    return switch (method) {
      case BDDC, FETI_DP -> true;
      case SCHUR ->
          preconditioner != Preconditioner.HIERARCHICAL && preconditioner != Preconditioner.NONE;
      case NEUMANN_NEUMANN, DIRECT -> false;
    };
  }
}
