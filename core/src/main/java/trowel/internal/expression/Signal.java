package trowel.internal.expression;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import trowel.internal.util.Doubles;

/**
 * A term in one variable. Interval arithmetic finds its jumps and its narrow peaks, which samples
 * could miss.
 */
final class Signal {
  /**
   * The most bounds that one search computes. Only terms such as t - t, whose bounds never tighten
   * enough, use them up.
   */
  private static final int BUDGET = 20_000;

  private record Span(double from, double to) {
    double middle() {
      return from + (to - from) / 2;
    }
  }

  private final CompiledExpression program;

  Signal(String origin, Term term, Variable variable) {
    program =
        new CompiledExpression(
            origin, Differentiator.atScale(term, 1).with(Map.of(variable, Term.of(Variable.X))));
  }

  String origin() {
    return program.origin();
  }

  double at(double x) {
    return bounds(x, x).low();
  }

  Interval bounds(double from, double to) {
    return enclose(from, to).result();
  }

  /**
   * Returns the first place in a range where the term jumps, or with {@code kinks} also where it
   * bends. It is right to within a width.
   */
  OptionalDouble firstBreak(double from, double to, double width, boolean kinks) {
    Deque<Span> spans = new ArrayDeque<>(List.of(new Span(from, to)));
    for (int left = BUDGET; left > 0 && !spans.isEmpty(); left--) {
      Span span = spans.pop();
      if (enclose(span.from, span.to).mayBreak(kinks)) {
        if (span.to - span.from > width) {
          halve(span, spans);
        } else if (enclose(span.from, span.from).branches(kinks)
            != enclose(span.to, span.to).branches(kinks)) {
          return OptionalDouble.of(span.middle());
        }
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * Whether, throughout a range, the term stays within a distance of the line through its values at
   * two places.
   */
  boolean staysNearLine(double from, double to, double first, double second, double distance) {
    double start = at(first);
    double slope = (at(second) - start) / (second - first);
    Deque<Span> spans = new ArrayDeque<>(List.of(new Span(from, to)));
    for (int left = BUDGET; left > 0 && !spans.isEmpty(); left--) {
      Span span = spans.pop();
      double line = start + slope * (span.middle() - first);
      if (Math.abs(at(span.middle()) - line) > distance) {
        return false;
      }
      Interval bounds = bounds(span.from, span.to);
      if (!(Math.max(bounds.high() - line, line - bounds.low()) <= 2 * distance)
          && span.middle() > span.from
          && span.middle() < span.to) {
        spans.addLast(new Span(span.from, span.middle()));
        spans.addLast(new Span(span.middle(), span.to));
      }
    }
    return true;
  }

  /**
   * Returns the greatest less the least finite value in a range, to about a tenth. It bisects
   * wherever the bounds leave room for more.
   */
  double variation(double from, double to) {
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    DoubleStream.of(at(from), at(to)).filter(Double::isFinite).forEach(seen);
    Deque<Span> spans = new ArrayDeque<>(List.of(new Span(from, to)));
    for (int left = BUDGET; left > 0 && !spans.isEmpty(); left--) {
      Span span = spans.pop();
      DoubleStream.of(at(span.middle())).filter(Double::isFinite).forEach(seen);
      double slack = (seen.getMax() - seen.getMin()) / 10;
      Interval bounds = bounds(span.from, span.to);
      if (!(bounds.low() >= seen.getMin() - slack && bounds.high() <= seen.getMax() + slack)
          && span.to - span.from > 1e-12 * (to - from)) {
        spans.addLast(new Span(span.from, span.middle()));
        spans.addLast(new Span(span.middle(), span.to));
      }
    }
    return Math.max(0, seen.getMax() - seen.getMin());
  }

  /** Adds places within a range between which the term is smooth, and has no narrow peak. */
  void addKnots(double from, double to, Doubles knots) {
    double width = 1e-13 * (Math.abs(from) + Math.abs(to));
    for (OptionalDouble next = firstBreak(from, to, width, true);
        next.isPresent() && knots.size() < 1000;
        next = firstBreak(next.getAsDouble() + width, to, width, true)) {
      knots.add(next.getAsDouble());
    }
    addHalves(
        from,
        to,
        Math.max(Math.abs(bounds(from, to).low()), Math.abs(bounds(from, to).high())),
        16,
        knots);
  }

  /** Bisects until the term varies by no more than a quarter of its greatest size. */
  private void addHalves(double from, double to, double size, int depth, Doubles knots) {
    Interval bounds = bounds(from, to);
    if (depth > 0 && knots.size() < 1000 && bounds.high() - bounds.low() > size / 4) {
      double middle = new Span(from, to).middle();
      knots.add(middle);
      addHalves(from, middle, size, depth - 1, knots);
      addHalves(middle, to, size, depth - 1, knots);
    }
  }

  private Enclosure enclose(double from, double to) {
    return program.enclose(new double[] {from, 0, 0, to, 0, 0});
  }

  private static void halve(Span span, Deque<Span> spans) {
    spans.push(new Span(span.middle(), span.to));
    spans.push(new Span(span.from, span.middle()));
  }
}
