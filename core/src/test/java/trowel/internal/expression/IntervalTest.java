package trowel.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static trowel.internal.expression.ExpressionTest.parse;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class IntervalTest {
  /** The ends are often 0 or integers, where operations jump or have no value. */
  private static double end(Random random) {
    return random.nextBoolean()
        ? random.nextInt(-2, 3)
        : random.nextGaussian() * Math.pow(4, random.nextInt(-2, 3));
  }

  private static Interval interval(Random random) {
    double a = end(random);
    double b = random.nextInt(4) == 0 ? a : end(random);
    return random.nextInt(20) == 0
        ? new Interval(Double.NaN, Double.NaN)
        : new Interval(Math.min(a, b), Math.max(a, b));
  }

  private static double point(Interval x, Random random) {
    if (Double.isNaN(x.low())) {
      return random.nextBoolean() ? Double.NaN : end(random);
    }
    double share = random.nextDouble(-0.3, 1.3);
    return Math.max(x.low(), Math.min(x.high(), x.low() + share * (x.high() - x.low())));
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"CONSTANT", "VARIABLE", "LOOKUP"})
  void finiteBoundsHoldEveryValue(Operation op) {
    Random random = new Random(1);
    int bounded = 0;
    for (int trial = 0; trial < 1000; trial++) {
      Interval a = interval(random);
      Interval b = interval(random);
      Interval c = interval(random);
      Interval bounds = Interval.of(op, a, b, c);
      if (Double.isFinite(bounds.low()) && Double.isFinite(bounds.high())) {
        bounded++;
        for (int k = 0; k < 20; k++) {
          double value = op.apply(point(a, random), point(b, random), point(c, random));
          if (!(value >= bounds.low() && value <= bounds.high())) {
            throw new AssertionError(
                "%s of %s, %s, %s is %s, outside %s".formatted(op, a, b, c, value, bounds));
          }
        }
      }
    }
    assertThat(bounded).isGreaterThan(100);
  }

  /** The box is 1 < x < 2 and -1 < y < 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "near(x, 3); true",
        "near(x, 2); false",
        "near(sqrt(x^2 + y^2), 0.9); true",
        "near(sqrt(x^2 + y^2), 2.2); false",
        "x > 0 and abs(y - 3) < 1; true",
        "x < 0 or y > 0.9; false",
        "atan2(y, x) > 0.8; true",
        "sqrt(y) > 2; false",
        "x < 0 and sqrt(y) > 2; true"
      })
  void aTestVanishesWhereItIsSurelyFalse(String text, boolean vanishes) {
    assertThat(parse(text).lenient().field(1).vanishesIn(new double[] {1, -1, 0, 2, 1, 0}))
        .isEqualTo(vanishes);
  }
}
