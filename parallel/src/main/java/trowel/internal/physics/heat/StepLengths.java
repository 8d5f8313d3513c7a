package trowel.internal.physics.heat;

import java.util.OptionalDouble;
import trowel.internal.expression.TimeSignals;

/**
 * Chooses the lengths of time steps. Each new length costs a factorization, so one is kept until it
 * could be doubled, and the way to the next stop is divided evenly.
 */
final class StepLengths {
  /** Lengths that differ by this share count as one. */
  private static final double ALIKE = 1e-9;

  /**
   * The share of its variation by which a formula may stray between the samples of a step. With
   * steps that the user gives, only a hidden pulse shortens them.
   */
  private static final double STRAY = 0.01;

  private static final double STRAY_IN_GIVEN_STEPS = 0.25;

  /** The end of a step, and the length that the scheme takes for it. */
  record Step(double to, double length) {}

  private final OptionalDouble given;
  private final double fraction;
  private double proposed;
  private double last;

  /**
   * Takes the first length to try, and the fraction of a step at which the scheme samples the data
   * besides its end.
   */
  StepLengths(OptionalDouble given, double first, double fraction) {
    this.given = given;
    this.fraction = fraction;
    proposed = given.orElse(first);
  }

  double proposed() {
    return proposed;
  }

  /** Returns the next step towards a stop. It passes over no switch and no pulse. */
  Step next(double from, double stop, TimeSignals signals) {
    double target = signals.nextSwitch(from, stop);
    double way = target - from;
    double count = Math.max(1, Math.ceil(way / proposed - 1e-6));
    double asBefore = last > 0 ? Math.rint(way / last) : 0;
    boolean mayKeep = asBefore >= count && Math.abs(way / asBefore - last) <= ALIKE * last;
    double to = end(from, target, count);
    if (mayKeep
        && ((given.isEmpty() && asBefore < 2 * count) || resolved(from, to, signals) < to)) {
      to = end(from, target, asBefore);
    }
    for (double shorter = resolved(from, to, signals);
        shorter < to;
        shorter = resolved(from, to, signals)) {
      to = shorter;
    }
    last = Math.abs(to - from - last) <= ALIKE * last ? last : to - from;
    return new Step(to, last);
  }

  /**
   * Takes the error of an accepted step over what is allowed. It grows with the square of the
   * length.
   */
  void accept(double error) {
    double longest = last * Math.max(1, 0.8 / Math.sqrt(error));
    proposed = given.orElse(Math.min(longest, Math.max(8 * last, proposed)));
  }

  /** Likewise for a step that is taken back. */
  void reject(double error) {
    proposed = last * Math.max(0.1, Math.min(0.5, 0.6 / Math.sqrt(error)));
  }

  private double resolved(double from, double to, TimeSignals signals) {
    return signals.resolvedUntil(
        from, to, fraction, given.isPresent() ? STRAY_IN_GIVEN_STEPS : STRAY);
  }

  private static double end(double from, double target, double count) {
    return count == 1 ? target : from + (target - from) / count;
  }
}
