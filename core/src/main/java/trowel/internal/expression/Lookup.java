package trowel.internal.expression;

import java.util.Optional;
import trowel.internal.util.Text;

/** A function that is given by stored values. Beyond their range it keeps the nearest one. */
public abstract sealed class Lookup permits InterpolatedTable, InterpolatedTable.Slope, CellValues {
  private final String origin;
  private final double[] range;

  /** Takes the least value of each argument, and then the greatest. */
  Lookup(String origin, double[] range) {
    this.origin = origin;
    this.range = range;
  }

  /** Where the user defined it, as the prefix of messages. */
  public final String origin() {
    return origin;
  }

  /** The number of arguments. Those of a field of cell values are the coordinates. */
  public final int arity() {
    return range.length / 2;
  }

  public final double least(int argument) {
    return range[argument];
  }

  public final double greatest(int argument) {
    return range[arity() + argument];
  }

  /** Returns the warning for an argument beyond its range. */
  public final String beyond(int argument, double value) {
    return "%s: this is read at %s%s, but is given from %s to %s only. Beyond that it keeps its nearest value"
        .formatted(
            origin,
            arity() == 1 ? "" : "xyz".charAt(argument) + " = ",
            Text.number(value),
            Text.number(least(argument)),
            Text.number(greatest(argument)));
  }

  /** The value. Arguments that it does not have are ignored. */
  abstract double at(double a, double b, double c);

  /** Bounds the values, given bounds on the first argument. */
  abstract Interval bounds(Interval a);

  /** Numbers the stretches of the first argument on which it is smooth. */
  abstract int piece(double a);

  /** Numbers the stretches on which it is continuous. */
  int stretch(double a) {
    return piece(a);
  }

  /** The derivative. It is empty for a function that is constant in pieces. */
  Optional<Lookup> slope() {
    return Optional.empty();
  }
}
