package trowel.internal.krylov;

/** Lanczos estimates of the extreme eigenvalues of a preconditioned operator. */
public record Spectrum(double min, double max) {
  public double condition() {
    return max / min;
  }
}
