package trowel.internal.expression;

import java.util.Arrays;
import java.util.OptionalDouble;
import trowel.internal.problem.Field;
import trowel.internal.problem.Points;

/** A field with one value everywhere. */
record Uniform(String origin, double value) implements Field {
  @Override
  public OptionalDouble constant() {
    return OptionalDouble.of(value);
  }

  @Override
  public boolean mayJump() {
    return false;
  }

  @Override
  public void evaluate(Points points, double[] values) {
    Arrays.fill(values, 0, points.count(), value);
  }
}
