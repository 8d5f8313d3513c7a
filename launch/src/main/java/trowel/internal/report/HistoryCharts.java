package trowel.internal.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import trowel.internal.figure.Axis;
import trowel.internal.figure.LinePlot;
import trowel.internal.figure.Markup;
import trowel.internal.report.History.Kind;
import trowel.internal.util.Bounds;

/** The curves of a run in time. */
final class HistoryCharts {
  /** A plot shows the curves that vary most, up to this many. */
  private static final int MOST_CURVES = 8;

  /** A longer curve is drawn through the extremes of this many stretches. */
  private static final int STRETCHES = 500;

  private HistoryCharts() {}

  /** Returns the figures. One that has no curve is an empty string. */
  static List<String> of(History history) {
    List<Double> times = history.only(Kind.TIME);
    Map<String, List<Double>> values = new LinkedHashMap<>();
    values.put("maximum", history.only(Kind.MAXIMUM));
    values.put("minimum", history.only(Kind.MINIMUM));
    Map<String, List<Double>> ofParts = labelled(history, Kind.PART_MAXIMUM);
    return List.of(
        plot("Extremes of u", times, values),
        plot("Probes", times, labelled(history, Kind.PROBE)),
        ofParts.size() > 1 ? plot("Greatest u in each part", times, ofParts) : "",
        plot("Outflow through the boundaries", times, labelled(history, Kind.OUTFLOW)),
        plot("Flow between the parts", times, labelled(history, Kind.FLOW)));
  }

  private static Map<String, List<Double>> labelled(History history, Kind kind) {
    Map<String, List<Double>> curves = new LinkedHashMap<>();
    history.of(kind).forEach((column, values) -> curves.put(column.label(), values));
    return curves;
  }

  private static String plot(String title, List<Double> times, Map<String, List<Double>> curves) {
    Set<String> shown =
        curves.entrySet().stream()
            .sorted(Comparator.comparingDouble(curve -> -variation(curve.getValue())))
            .limit(MOST_CURVES)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    LinePlot plot = new LinePlot();
    curves.forEach(
        (name, values) ->
            plot.add(
                Markup.shorten(name, 40), shown.contains(name) ? marks(times, values) : List.of()));
    if (curves.isEmpty()) {
      return "";
    }
    double[] range = Bounds.ofPoints(1, plot.all(LinePlot.Mark::y));
    double margin = Math.max(1e-9 * Math.max(-range[0], range[1]), range[1] > range[0] ? 0 : 1);
    return plot.draw(
        Axis.spanning("time", 0, times.get(times.size() - 1), 8),
        Axis.spanning(
            title + (shown.size() < curves.size() ? ", where it varies most" : ""),
            range[0] - margin,
            range[1] + margin,
            6));
  }

  private static double variation(List<Double> values) {
    var range =
        values.stream()
            .mapToDouble(Double::doubleValue)
            .filter(Double::isFinite)
            .summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private static List<LinePlot.Mark> marks(List<Double> times, List<Double> values) {
    int length = (times.size() + STRETCHES - 1) / STRETCHES;
    SortedSet<Integer> kept = new TreeSet<>(List.of(0, times.size() - 1));
    for (int from = 0; from < times.size(); from += length) {
      List<Integer> stretch =
          IntStream.range(from, Math.min(times.size(), from + length)).boxed().toList();
      kept.add(Collections.min(stretch, Comparator.comparing(values::get)));
      kept.add(Collections.max(stretch, Comparator.comparing(values::get)));
    }
    return kept.stream()
        .filter(k -> Double.isFinite(values.get(k)))
        .map(
            k ->
                new LinePlot.Mark(
                    times.get(k),
                    values.get(k),
                    false,
                    "t = "
                        + TerminalLines.number(times.get(k))
                        + ": "
                        + TerminalLines.number(values.get(k))))
        .toList();
  }
}
