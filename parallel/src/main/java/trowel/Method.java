package trowel;

/** The solver. All methods reach the same solution, to within the tolerance. */
public enum Method {
  /** Balancing domain decomposition by constraints. */
  BDDC,
  /** Dual-primal finite element tearing and interconnecting, which iterates on the multipliers. */
  FETI_DP,
  /** Balancing Neumann-Neumann. */
  NEUMANN_NEUMANN,
  /** Multigrid V-cycles, on any mesh. It is usually the fastest in 3D. */
  MULTIGRID
}
