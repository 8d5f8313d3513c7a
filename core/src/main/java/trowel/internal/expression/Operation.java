package trowel.internal.expression;

import java.util.EnumSet;
import java.util.Set;
import trowel.internal.util.Keys;

/**
 * What a term does with its arguments. True is 1 and false is 0; a condition that cannot be decided
 * is NaN, so that it is reported and not taken for false.
 */
enum Operation {
  CONSTANT,
  VARIABLE,
  /** The value of a {@link Lookup}. */
  LOOKUP,
  PLUS,
  MINUS,
  TIMES,
  /** A product that is 0 where a factor is 0, even if the other is undefined there. */
  GUARDED_TIMES,
  DIVIDE,
  POWER,
  MODULO,
  LESS,
  AT_MOST,
  NEAR,
  AND,
  OR,
  NOT,
  IF,
  /** The argument where it is finite, and 0 elsewhere. */
  FINITE,
  // The parser takes SIN to FLOOR for the functions of one argument, by their names.
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  EXP,
  LOG,
  SQRT,
  ABS,
  FLOOR,
  ATAN2,
  MIN,
  MAX,
  /** A hash of two numbers, uniform in [0, 1). */
  RANDOM;

  /** The relative difference that {@link #NEAR} puts down to rounding. */
  static final double NEARNESS = 1e-8;

  private static final Set<Operation> CONDITIONS = EnumSet.of(LESS, AT_MOST, NEAR, AND, OR, NOT);
  private static final Set<Operation> JUMPS = EnumSet.of(IF, FLOOR, MODULO, ATAN2, RANDOM);

  boolean isCondition() {
    return CONDITIONS.contains(this);
  }

  /** Whether the result can be discontinuous although the arguments are continuous. */
  boolean jumps() {
    return isCondition() || JUMPS.contains(this);
  }

  /** The value at one point. Arguments that the operation does not have are ignored. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case CONSTANT, VARIABLE, LOOKUP ->
          throw new IllegalStateException(this + " is no function of its arguments alone");
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case GUARDED_TIMES -> a == 0 || b == 0 ? 0 : a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case MODULO -> a - b * Math.floor(a / b);
      case LESS -> truth(a < b, a, b);
      case AT_MOST -> truth(a <= b, a, b);
      case NEAR -> truth(Math.abs(a - b) <= NEARNESS * Math.min(Math.abs(a), Math.abs(b)), a, b);
      case AND -> a == 0 || b == 0 ? 0 : truth(true, a, b);
      case OR -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : truth(false, a, b);
      case NOT -> truth(a == 0, a, a);
      case IF -> Double.isNaN(a) ? a : a != 0 ? b : c;
      case FINITE -> Double.isFinite(a) ? a : 0;
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case FLOOR -> Math.floor(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case RANDOM ->
          Double.isNaN(a + b) ? Double.NaN : Keys.fraction(Keys.of(digits(a), digits(b)));
    };
  }

  /** The values at n points. Cheap and common operations have loops that the JIT can vectorize. */
  void apply(double[] a, double[] b, double[] c, double[] result, int n) {
    switch (this) {
      case PLUS -> {
        for (int p = 0; p < n; p++) {
          result[p] = a[p] + b[p];
        }
      }
      case MINUS -> {
        for (int p = 0; p < n; p++) {
          result[p] = a[p] - b[p];
        }
      }
      case TIMES -> {
        for (int p = 0; p < n; p++) {
          result[p] = a[p] * b[p];
        }
      }
      case GUARDED_TIMES -> {
        for (int p = 0; p < n; p++) {
          result[p] = a[p] == 0 || b[p] == 0 ? 0 : a[p] * b[p];
        }
      }
      case DIVIDE -> {
        for (int p = 0; p < n; p++) {
          result[p] = a[p] / b[p];
        }
      }
      case SIN -> {
        for (int p = 0; p < n; p++) {
          result[p] = Math.sin(a[p]);
        }
      }
      case COS -> {
        for (int p = 0; p < n; p++) {
          result[p] = Math.cos(a[p]);
        }
      }
      default -> {
        for (int p = 0; p < n; p++) {
          result[p] = apply(a[p], b[p], c[p]);
        }
      }
    }
  }

  /**
   * Returns the leading bits of a number, so that rounding does not change a hash. The factor e
   * keeps simple numbers away from the values at which these bits change.
   */
  private static long digits(double value) {
    return Double.doubleToLongBits(value * Math.E + 0.0) >> 24;
  }

  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }
}
