package trowel;

/** The solver. All reach the same solution, to their tolerance. */
public enum Method {
  /** Balancing domain decomposition by constraints. */
  BDDC,
  /** Its dual, which iterates on the multipliers. */
  FETI_DP,
  /** Balancing Neumann-Neumann. */
  NEUMANN_NEUMANN,
  /** V-cycles over the refinements, of which it needs at least one. For linear elements. */
  MULTIGRID
}
