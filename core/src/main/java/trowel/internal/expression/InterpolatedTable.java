package trowel.internal.expression;

import java.util.Optional;
import java.util.stream.IntStream;
import trowel.internal.util.Select;

/** A function of one argument that is linear between the rows of a table. */
public final class InterpolatedTable extends Lookup {
  private final double[] x;
  private final double[] y;
  private final Slope slope;

  /** The arguments at which it jumps. */
  private final double[] jumps;

  /**
   * Takes two or more rows, whose arguments increase. An argument that is given twice makes a jump.
   */
  public InterpolatedTable(String origin, double[] x, double[] y) {
    super(origin, new double[] {x[0], x[x.length - 1]});
    this.x = x;
    this.y = y;
    slope = new Slope();
    jumps = Select.at(x, Select.where(x.length - 1, row -> x[row] == x[row + 1]));
  }

  @Override
  double at(double a, double b, double c) {
    int next = piece(a);
    if (next == 0 || next == x.length) {
      return Double.isNaN(a) ? a : y[Math.max(0, next - 1)];
    }
    return y[next - 1] + (a - x[next - 1]) * slopeOf(next);
  }

  @Override
  Interval bounds(Interval a) {
    double first = at(a.low(), 0, 0);
    double last = at(a.high(), 0, 0);
    double low = Math.min(first, last);
    double high = Math.max(first, last);
    for (int row = piece(a.low()), end = piece(a.high()); row < end; row++) {
      low = Math.min(low, y[row]);
      high = Math.max(high, y[row]);
    }
    return new Interval(low, high);
  }

  /** The number of rows whose argument is at most a. */
  @Override
  int piece(double a) {
    return countUpTo(x, a);
  }

  @Override
  int stretch(double a) {
    return countUpTo(jumps, a);
  }

  private static int countUpTo(double[] ascending, double a) {
    int low = 0;
    for (int high = ascending.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] <= a) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  Optional<Lookup> slope() {
    return Optional.of(slope);
  }

  private double slopeOf(int piece) {
    return piece == 0 || piece == x.length || x[piece] == x[piece - 1]
        ? 0
        : (y[piece] - y[piece - 1]) / (x[piece] - x[piece - 1]);
  }

  /** The derivative. */
  final class Slope extends Lookup {
    Slope() {
      super(InterpolatedTable.this.origin(), new double[] {x[0], x[x.length - 1]});
    }

    @Override
    double at(double a, double b, double c) {
      return Double.isNaN(a) ? a : slopeOf(piece(a));
    }

    @Override
    Interval bounds(Interval a) {
      var slopes =
          IntStream.rangeClosed(piece(a.low()), piece(a.high()))
              .mapToDouble(InterpolatedTable.this::slopeOf)
              .summaryStatistics();
      return new Interval(slopes.getMin(), slopes.getMax());
    }

    @Override
    int piece(double a) {
      return InterpolatedTable.this.piece(a);
    }
  }
}
