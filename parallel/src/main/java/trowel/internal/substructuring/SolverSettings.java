package trowel.internal.substructuring;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * How the discrete problem is solved. Nothing here changes the solution.
 *
 * @param primal the kinds of primal constraints; empty for the automatic choice
 * @param tolerance on the residual relative to the first, in the preconditioner's norm
 * @param subdomainCells a part with more cells than this is cut; empty for the automatic size
 */
public record SolverSettings(
    Method method,
    Preconditioner preconditioner,
    Optional<Set<Primal>> primal,
    double tolerance,
    int maxIterations,
    OptionalInt subdomainCells) {
  public static final SolverSettings DEFAULT =
      new SolverSettings(
          Method.BDDC, Preconditioner.DELUXE, Optional.empty(), 1e-8, 500, OptionalInt.empty());

  /** The solver. */
  public enum Method {
    BDDC,
    FETI_DP,
    NEUMANN_NEUMANN,
    DIRECT
  }

  /** How a jump between subdomains is shared out among them. */
  public enum Preconditioner {
    /** By minors of the Schur complements. */
    DELUXE,
    /** All to the nonmortar side of an interface, and by stiffness across a cut. */
    NEUMANN_DIRICHLET
  }

  /** A kind of primal constraint. */
  public enum Primal {
    CORNERS,
    EDGES,
    FACES
  }
}
