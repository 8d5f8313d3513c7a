package trowel.internal.krylov;

import java.util.Arrays;

/**
 * A fixed number of Chebyshev steps for A z = r: a linear, symmetric approximation of the inverse.
 * The number is odd, which keeps it positive even if the spectrum of M A is wider than is thought.
 */
public record Chebyshev(Operator a, Operator m, Spectrum spectrum) implements Operator {
  /** Enough to take the condition below 2. */
  public int steps() {
    return (int) Math.ceil(Math.sqrt(spectrum.condition())) | 1;
  }

  @Override
  public void apply(double[] load, double[] z) {
    double centre = (spectrum.max() + spectrum.min()) / 2;
    double ratio = (spectrum.max() - spectrum.min()) / 2 / centre;
    double[] r = load.clone();
    double[] step = new double[z.length];
    double[] work = new double[z.length];
    Arrays.fill(z, 0);
    double omega = 2;
    for (int k = 0; k < steps(); k++) {
      if (k > 0) {
        a.apply(step, work);
        Vectors.combine(-1, work, 1, r);
        omega = 1 / (1 - ratio * ratio * omega / 4);
      }
      m.apply(r, work);
      Vectors.combine((k == 0 ? 1 : omega) / centre, work, k == 0 ? 0 : omega - 1, step);
      Vectors.combine(1, step, 1, z);
    }
  }
}
