package trowel.internal.krylov;

/** A linear map of this rank's share of a vector. Collective. */
@FunctionalInterface
public interface Operator {
  /** Overwrites y with the image of x, and leaves x as it is. */
  void apply(double[] x, double[] y);
}
