package trowel.internal.krylov;

/** An iterative method. Collective. */
public interface Iteration {
  /** Adds the solution to x, and uses r up. */
  Convergence solve(Problem problem, double[] r, double[] x);
}
