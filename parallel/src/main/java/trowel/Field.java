package trowel;

/**
 * A function of position. Ranks that are threads call it at the same time, and it must give the
 * same value whenever it is asked for the same point.
 */
@FunctionalInterface
public interface Field {
  /** The value at a point. In 2D, z is 0. */
  double at(double x, double y, double z);

  /** The same value everywhere, which costs less than a lambda that returns it. */
  static Field of(double value) {
    return new Lambda.Constant(value);
  }
}
