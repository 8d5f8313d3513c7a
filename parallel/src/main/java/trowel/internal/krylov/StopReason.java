package trowel.internal.krylov;

/** Why a solver stopped. */
public enum StopReason {
  /** The residual met the tolerance, or the solver is direct. */
  TOLERANCE,
  /** The residual fell to the rounding error of the solution before it met the tolerance. */
  ROUNDING,
  /** The error fell well below that of the discretization. */
  ESTIMATE,
  /** A cascadic method has made its steps. */
  SCHEDULE,
  MAX_ITERATIONS,
  /** Rounding made the operator or the preconditioner look indefinite. */
  BREAKDOWN,
  /** A nonlinear iteration or a time step has failed. */
  STEP_FAILED;

  public boolean converged() {
    return this != MAX_ITERATIONS && this != BREAKDOWN && this != STEP_FAILED;
  }
}
