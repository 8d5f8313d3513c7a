package trowel.internal.expression;

/**
 * Bounds on the computed values of a term, by interval arithmetic (Moore, "Interval Analysis",
 * 1966). Rounding is monotone, so the basic operations need no outward rounding. Bounds that are
 * not finite mean that the term may have any value, or none.
 */
record Interval(double low, double high) {
  static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN);
  private static final Interval FALSE = new Interval(0, 0);
  private static final Interval TRUE = new Interval(1, 1);
  private static final Interval FRACTION = new Interval(0, 1);

  /** A bound on the relative error of the functions of {@link Math}. */
  private static final double ROUNDING = 1e-14;

  /** Bounds an operation. Arguments that it does not have are ignored. */
  static Interval of(Operation op, Interval a, Interval b, Interval c) {
    return switch (op) {
      case CONSTANT, VARIABLE, LOOKUP ->
          throw new IllegalStateException(op + " is no function of its arguments alone");
      case PLUS -> new Interval(a.low + b.low, a.high + b.high);
      case MINUS -> a.minus(b);
      case TIMES, MIN, MAX -> atCorners(op, a, b);
      case GUARDED_TIMES -> a.isZero() || b.isZero() ? FALSE : atCorners(Operation.TIMES, a, b);
      case DIVIDE -> b.excludesZero() ? atCorners(op, a, b) : UNKNOWN;
      case POWER ->
          a.low > 0 || (a.low == 0 && b.low > 0) ? atCorners(op, a, b).widened() : UNKNOWN;
      case MODULO ->
          a.minus(
              atCorners(Operation.TIMES, b, of(Operation.DIVIDE, a, b, c).atEnds(Operation.FLOOR)));
      case LESS -> truth(a.high < b.low, a.low >= b.high, a, b);
      case AT_MOST -> truth(a.high <= b.low, a.low > b.high, a, b);
      case NEAR, RANDOM -> truth(false, false, a, b);
      case AND ->
          a.isZero() || b.isZero()
              ? FALSE
              : truth(a.excludesZero() && b.excludesZero(), false, a, b);
      case OR ->
          a.excludesZero() || b.excludesZero()
              ? TRUE
              : truth(false, a.isZero() && b.isZero(), a, b);
      case NOT -> truth(a.isZero(), a.excludesZero(), a, a);
      case IF -> a.isZero() ? c : a.excludesZero() ? b : a.isKnown() ? b.union(c) : UNKNOWN;
      case FINITE -> a.isKnown() ? a : UNKNOWN;
      case SIN -> a.wave(op, Math.PI / 2);
      case COS -> a.wave(op, 0);
      case TAN -> a.wave(Operation.COS, 0).excludesZero() ? a.atEnds(op).widened() : UNKNOWN;
      case ASIN, ACOS, ATAN, SINH, TANH, EXP, LOG -> a.atEnds(op).widened();
      case COSH -> a.abs().atEnds(op).widened();
      case SQRT, FLOOR -> a.atEnds(op);
      case ABS -> a.abs();
      case ATAN2 -> angle(a, b);
    };
  }

  /** The square, which unlike a product of two independent factors is never negative. */
  Interval squared() {
    Interval size = abs();
    return new Interval(size.low * size.low, size.high * size.high);
  }

  boolean isZero() {
    return low == 0 && high == 0;
  }

  private boolean isKnown() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  private boolean excludesZero() {
    return isKnown() && (low > 0 || high < 0);
  }

  private Interval minus(Interval other) {
    return new Interval(low - other.high, high - other.low);
  }

  private Interval union(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  private Interval widened() {
    return new Interval(low - ROUNDING * Math.abs(low), high + ROUNDING * Math.abs(high));
  }

  private Interval abs() {
    return isKnown()
        ? new Interval(Math.max(0, Math.max(low, -high)), Math.max(high, -low))
        : UNKNOWN;
  }

  /** Bounds a monotone function. */
  private Interval atEnds(Operation op) {
    return isKnown() ? between(op.apply(low, 0, 0), op.apply(high, 0, 0)) : UNKNOWN;
  }

  /** Bounds the sine or the cosine, given a place of its maximum. */
  private Interval wave(Operation op, double peak) {
    double margin = ROUNDING * (1 + Math.abs(low) + Math.abs(high));
    double first = Math.ceil((low - peak) / Math.PI - margin); // the extrema within, by number
    double last = Math.floor((high - peak) / Math.PI + margin);
    Interval ends = atEnds(op).widened();
    if (first > last) {
      return ends;
    }
    double extremum = first % 2 == 0 ? 1 : -1;
    return ends.union(between(extremum, first == last ? extremum : -extremum));
  }

  /** The angle jumps on the negative x axis. Elsewhere its extremes are at the corners. */
  private static Interval angle(Interval y, Interval x) {
    Interval corners = atCorners(Operation.ATAN2, y, x).widened();
    return y.excludesZero() || x.low > 0 ? corners : corners.union(between(-Math.PI, Math.PI));
  }

  /** Bounds a function that is monotone in each argument. */
  private static Interval atCorners(Operation op, Interval a, Interval b) {
    if (!a.isKnown() || !b.isKnown()) {
      return UNKNOWN;
    }
    return between(op.apply(a.low, b.low, 0), op.apply(a.low, b.high, 0))
        .union(between(op.apply(a.high, b.low, 0), op.apply(a.high, b.high, 0)));
  }

  private static Interval between(double a, double b) {
    return new Interval(Math.min(a, b), Math.max(a, b));
  }

  private static Interval truth(boolean always, boolean never, Interval a, Interval b) {
    return !a.isKnown() || !b.isKnown() ? UNKNOWN : always ? TRUE : never ? FALSE : FRACTION;
  }
}
