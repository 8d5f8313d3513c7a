package trowel.internal.picture;

/** The values that the colours stand for. */
public record Range(double low, double high) {
  /** Whether its ends differ by rounding alone, which should not be shown as a pattern. */
  boolean isConstant() {
    return high - low <= 1e-10 * Math.max(Math.abs(low), Math.abs(high));
  }

  /** From 0 at the low end to the number of bands at the high one. */
  double bands(double value) {
    return isConstant() ? 0.5 * Pixel.BANDS + 0.5 : Pixel.BANDS * (value - low) / (high - low);
  }
}
