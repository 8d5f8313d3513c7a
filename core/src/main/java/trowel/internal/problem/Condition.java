package trowel.internal.problem;

/** What holds on a boundary. */
public sealed interface Condition {
  /** u = value. */
  record Dirichlet(Field value) implements Condition {}

  /** a grad u . n = inflow. */
  record Neumann(Field inflow) implements Condition {}

  /** a grad u . n = coefficient (ambient - u). */
  record Robin(Field coefficient, Field ambient) implements Condition {}

  /** Of a plate: u = value, and grad u . n = slope. */
  record Clamped(Field value, Field slope) implements Condition {}
}
