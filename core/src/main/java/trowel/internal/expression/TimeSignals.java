package trowel.internal.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/**
 * How the formulas of a case vary in time. It tells how long a step may be without passing over a
 * switch or a pulse.
 */
public final class TimeSignals {
  /** Times that are closer than this share of the end count as one. */
  private static final double RESOLUTION = 1e-12;

  private static final Set<Operation> SEPARABLE =
      EnumSet.of(
          Operation.PLUS,
          Operation.MINUS,
          Operation.TIMES,
          Operation.GUARDED_TIMES,
          Operation.DIVIDE);

  /**
   * A signal, and its greatest less its least value over the whole run. Steps end at its kinks too
   * if those are few, which makes them exact for a ramp.
   */
  private record Ranged(Signal signal, double variation, boolean hasFewKinks) {}

  private static final int FEW_KINKS = 100;

  private final List<Ranged> signals = new ArrayList<>();
  private final double resolution;

  /**
   * Takes the greatest terms in t alone. A formula that mixes t with the position, as for a moving
   * source, is also followed at the corners and the middles of the model's box.
   */
  public TimeSignals(List<Expression> formulas, double[] box, double end) {
    resolution = RESOLUTION * end;
    CompiledExpression.Numbering numbering = new CompiledExpression.Numbering();
    Set<Integer> known = new HashSet<>();
    for (Expression formula : formulas) {
      for (Term term : atPlaces(formula.term(), box)) {
        for (Term part : term.partsIn(Variable.T)) {
          if (known.add(numbering.number(part))) {
            Signal signal = new Signal(formula.origin(), part, Variable.T);
            signals.add(
                new Ranged(
                    signal,
                    signal.variation(resolution, end - resolution),
                    hasFewKinks(signal, end)));
          }
        }
      }
    }
  }

  /** The shortest time that counts. */
  public double resolution() {
    return resolution;
  }

  /**
   * Returns the first time between two others at which a formula jumps or has one of a few kinks,
   * or else the later one.
   */
  public double nextSwitch(double from, double to) {
    double first = to;
    for (Ranged each : signals) {
      first = firstBreak(each.signal, from, first, each.hasFewKinks);
      if (first < Math.min(to, from + 2 * resolution)
          && firstBreak(each.signal, first, to, false) < Math.min(to, first + 2 * resolution)) {
        throw new InputException(
            "%s: this changes at every instant near t = %s, so no step can follow it"
                .formatted(each.signal.origin(), Text.number(from)));
      }
    }
    return first;
  }

  /**
   * Returns the end of a step that samples the formulas at a fraction of its length and at its end.
   * That is the time {@code to} if they stay near the line through those samples. Otherwise it is
   * the first kink before it, or the middle.
   *
   * @param share of a formula's variation, by which it may leave that line
   */
  public double resolvedUntil(double from, double to, double fraction, double share) {
    double last = to - resolution;
    for (Ranged each : signals) {
      if (to - from > 100 * resolution
          && each.variation > 0
          && !each.signal.staysNearLine(
              from + resolution,
              last,
              from + fraction * (to - from),
              last,
              share * each.variation)) {
        double kink = firstBreak(each.signal, from, to, true);
        return kink < to ? kink : from + (to - from) / 2;
      }
    }
    return to;
  }

  private boolean hasFewKinks(Signal signal, double end) {
    double time = 0;
    for (int k = 0; k <= FEW_KINKS && time < end; k++) {
      time = firstBreak(signal, time, end, true);
    }
    return time == end;
  }

  /** A break is rounded to a short decimal, since that is what the user wrote. */
  private double firstBreak(Signal signal, double from, double to, boolean kinks) {
    OptionalDouble found =
        to - from > 2 * resolution
            ? signal.firstBreak(from + resolution, to - resolution, resolution / 64, kinks)
            : OptionalDouble.empty();
    int places = (int) Math.ceil(-Math.log10(resolution / 2));
    return found.isEmpty()
        ? to
        : BigDecimal.valueOf(found.getAsDouble())
            .setScale(places, RoundingMode.HALF_EVEN)
            .doubleValue();
  }

  private static List<Term> atPlaces(Term term, double[] box) {
    List<Term> terms = new ArrayList<>(List.of(term));
    boolean mixes =
        term.<Boolean>fold(
            (t, mixed) ->
                t.uses(Variable.T)
                    && Variable.POSITION.stream().anyMatch(t::uses)
                    && (!SEPARABLE.contains(t.op())
                        || IntStream.range(0, t.arity()).anyMatch(mixed::apply)));
    int d = box.length / 2;
    for (int place = 0; mixes && place < (d == 2 ? 9 : 27); place++) {
      Map<Variable, Term> position = new EnumMap<>(Variable.class);
      for (int axis = 0, digits = place; axis < d; axis++, digits /= 3) {
        position.put(
            Variable.POSITION.get(axis),
            Term.of(box[axis] + digits % 3 / 2.0 * (box[d + axis] - box[axis])));
      }
      terms.add(term.with(position));
    }
    return terms;
  }
}
