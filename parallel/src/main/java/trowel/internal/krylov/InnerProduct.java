package trowel.internal.krylov;

/** The inner product of two vectors that are spread over the ranks. Collective. */
@FunctionalInterface
public interface InnerProduct {
  double dot(double[] x, double[] y);
}
