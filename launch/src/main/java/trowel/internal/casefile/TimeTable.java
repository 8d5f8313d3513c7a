package trowel.internal.casefile;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import trowel.internal.physics.heat.TimeSettings;
import trowel.internal.physics.heat.TransientDriver;
import trowel.internal.util.Text;

/** Reads {@code [time]}, and the times in {@code [output]}. */
final class TimeTable {
  private static final int MOST_OUTPUTS = 10_000;

  private TimeTable() {}

  static boolean startsSteady(Table top) {
    return top.has("time")
        && top.table("time").find("initial").filter(value -> value.isWord("steady")).isPresent();
  }

  /** Returns the first u: the initial state, or the guess for a steady one. */
  static Optional<Value> start(Table top) {
    Table equation = top.table("equation");
    if (!top.has("time") || startsSteady(top)) {
      return equation.find("guess");
    }
    equation.refuse(
        "each step starts from the one before, and the first from time.initial", "guess");
    boolean hasExact =
        equation.has("exact")
            || (top.has("region")
                && top.table("region").keys().stream()
                    .anyMatch(name -> top.table("region").table(name).has("exact")));
    return Optional.of(top.table("time").get("initial", hasExact ? "exact" : 0));
  }

  static TimeSettings read(Table top, CaseFormulas formulas) {
    Table table = top.table("time");
    double end = table.get("end").positive();
    if (end < 1e-100 || end > 1e100) {
      throw table.fault("end", "choose a unit of time in which this is nearer to 1");
    }
    OptionalDouble step = OptionalDouble.empty();
    double tolerance = TimeSettings.USUAL_TOLERANCE;
    if (table.has("step")) {
      table.refuse("the steps are given by time.step", "tolerance");
      step = OptionalDouble.of(table.get("step").positive());
      if (end / step.getAsDouble() > TransientDriver.MOST_STEPS) {
        throw table.fault(
            "step",
            "a run may have at most " + TransientDriver.MOST_STEPS + " steps; lengthen them");
      }
    } else {
      tolerance = table.get("tolerance", tolerance).relativeTolerance("the variation of u");
    }
    return new TimeSettings(
        end,
        tolerance,
        step,
        startsSteady(top),
        start(top).isPresent(),
        outputs(top.table("output"), end),
        formulas.formulas());
  }

  private static List<Double> outputs(Table output, double end) {
    SortedSet<Double> times = new TreeSet<>();
    for (Value time : output.list("times")) {
      if (time.number() < 0 || time.number() > end) {
        throw time.fault("must lie between 0 and time.end, which is " + Text.number(end));
      }
      times.add(time.number() + 0.0);
    }
    if (output.has("every")) {
      BigDecimal every =
          BigDecimal.valueOf(output.get("every").positive()); // so that 3 times 0.1 is 0.3
      for (int k = 0; k * every.doubleValue() <= end * (1 + 1e-12) && k <= MOST_OUTPUTS + 1; k++) {
        double time = every.multiply(BigDecimal.valueOf(k)).doubleValue();
        times.add(time > end * (1 - 1e-12) ? end : time);
      }
    }
    if (times.size() > MOST_OUTPUTS + 1) {
      throw output.fault("at most " + MOST_OUTPUTS + " times may be asked for");
    }
    return List.copyOf(times);
  }
}
