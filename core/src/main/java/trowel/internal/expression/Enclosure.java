package trowel.internal.expression;

import java.util.Arrays;
import trowel.internal.util.Keys;

/** Bounds on every step of a compiled expression, for all points of a box. */
final class Enclosure {
  private final CompiledExpression.Step[] steps;
  private final Interval[] bounds;

  /** Takes bounds on the inputs, which are the first steps. The last step gives the result. */
  Enclosure(CompiledExpression.Step[] steps, int last, Interval... inputs) {
    this.steps = steps;
    bounds = Arrays.copyOf(inputs, last + 1);
    for (int s = inputs.length; s <= last; s++) {
      bounds[s] = of(steps[s]);
    }
  }

  Interval result() {
    return bounds[bounds.length - 1];
  }

  /** Whether the expression may jump in the box, or with {@code kinks} also bend. */
  boolean mayBreak(boolean kinks) {
    for (int s = 0; s < bounds.length; s++) {
      Interval branch = branch(s, kinks);
      if (branch.low() != branch.high()) {
        return true;
      }
    }
    return false;
  }

  /** For a box that is a point, returns a hash of the branches that the expression takes there. */
  long branches(boolean kinks) {
    long hash = 0;
    for (int s = 0; s < bounds.length; s++) {
      hash = Keys.of(hash, Double.doubleToLongBits(branch(s, kinks).low() + 0.0));
    }
    return hash;
  }

  private Interval of(CompiledExpression.Step step) {
    Interval a = bounds[step.a()];
    Interval b = bounds[step.b()];
    Lookup lookup = step.lookup();
    if (lookup != null) {
      return lookup.bounds(a);
    }
    return switch (step.op()) {
      case CONSTANT -> point(step.constant());
      case TIMES -> step.a() == step.b() ? a.squared() : Interval.of(step.op(), a, b, b);
      case RANDOM ->
          a.low() == a.high() && b.low() == b.high()
              ? point(step.op().apply(a.low(), b.low(), 0))
              : Interval.of(step.op(), a, b, b);
      default -> Interval.of(step.op(), a, b, bounds[step.c()]);
    };
  }

  /** Bounds a number that is constant wherever a step is smooth. */
  private Interval branch(int s, boolean kinks) {
    CompiledExpression.Step step = steps[s];
    Interval a = bounds[step.a()];
    Interval b = bounds[step.b()];
    Interval none = point(0);
    Lookup lookup = step.lookup();
    if (lookup != null) {
      return kinks
          ? new Interval(lookup.piece(a.low()), lookup.piece(a.high()))
          : new Interval(lookup.stretch(a.low()), lookup.stretch(a.high()));
    }
    return switch (step.op()) {
      case LESS, AT_MOST, FLOOR, RANDOM -> bounds[s];
      case MODULO -> Interval.of(Operation.FLOOR, Interval.of(Operation.DIVIDE, a, b, b), a, a);
      case ABS -> kinks ? Interval.of(Operation.LESS, a, none, a) : none;
      case MIN, MAX -> kinks ? Interval.of(Operation.LESS, a, b, b) : none;
      default -> none;
    };
  }

  private static Interval point(double value) {
    return new Interval(value, value);
  }
}
