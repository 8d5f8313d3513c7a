package trowel.internal.problem;

/** The kinds of boundary condition. */
public sealed interface Condition {
  /** u = value. */
  record Dirichlet(ScalarField value) implements Condition {}

  /** a grad u . n = inflow. */
  record Neumann(ScalarField inflow) implements Condition {}

  /** a grad u . n = coefficient (ambient - u) + inflow. */
  record Robin(ScalarField coefficient, ScalarField ambient, ScalarField inflow)
      implements Condition {
    public Robin(ScalarField coefficient, ScalarField ambient) {
      this(coefficient, ambient, new ConstantField(ambient.origin(), 0));
    }

    /** Returns the same condition with a coefficient of 0. */
    public static Robin of(Neumann neumann) {
      ScalarField zero = new ConstantField(neumann.inflow.origin(), 0);
      return new Robin(zero, zero, neumann.inflow);
    }
  }

  /** The clamped edge of a plate: u = value, and grad u . n = slope. */
  record Clamped(ScalarField value, ScalarField slope) implements Condition {}
}
