package trowel.internal.problem;

import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/** A field that some code evaluates, and of which nothing else is known. */
public record ComputedField(
    String origin, boolean readsSolution, BiConsumer<PointBatch, double[]> code)
    implements ScalarField {
  @Override
  public OptionalDouble constant() {
    return OptionalDouble.empty();
  }

  @Override
  public boolean mayJump() {
    return true;
  }

  @Override
  public void evaluate(PointBatch points, double[] values) {
    code.accept(points, values);
  }
}
