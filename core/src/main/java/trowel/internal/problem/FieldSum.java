package trowel.internal.problem;

/** Adds fields. */
public final class FieldSum {
  private FieldSum() {}

  /** Returns a + factor b, which is a constant if both are. Messages name b. */
  public static ScalarField of(ScalarField a, double factor, ScalarField b) {
    if (a.constant().isPresent() && b.constant().isPresent()) {
      return new ConstantField(
          b.origin(), a.constant().getAsDouble() + factor * b.constant().getAsDouble());
    }
    return new ComputedField(
        b.origin(),
        false,
        (points, values) -> {
          double[] other = new double[points.count()];
          a.evaluate(points, values);
          b.evaluate(points, other);
          for (int p = 0; p < other.length; p++) {
            values[p] += factor * other[p];
          }
        });
  }
}
