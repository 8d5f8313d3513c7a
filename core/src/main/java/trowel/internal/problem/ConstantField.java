package trowel.internal.problem;

import java.util.Arrays;
import java.util.OptionalDouble;

/** A field with one value everywhere. */
public record ConstantField(String origin, double value) implements ScalarField {
  @Override
  public OptionalDouble constant() {
    return OptionalDouble.of(value);
  }

  @Override
  public boolean mayJump() {
    return false;
  }

  @Override
  public void evaluate(PointBatch points, double[] values) {
    Arrays.fill(values, 0, points.count(), value);
  }
}
