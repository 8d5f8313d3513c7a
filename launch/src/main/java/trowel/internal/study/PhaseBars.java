package trowel.internal.study;

import java.util.List;
import java.util.stream.Stream;
import trowel.internal.casefile.Value;
import trowel.internal.simulation.Phase;

/** A bar for each row, divided into the seconds of its phases. */
final class PhaseBars {
  private static final int PITCH = 22;
  private static final int RIGHT = Svg.WIDTH - 24;
  private static final List<String> PHASES = Stream.of(Phase.values()).map(Value::word).toList();

  private PhaseBars() {}

  static String draw(Findings findings) {
    List<Row> rows = findings.rows().stream().filter(row -> row.has(Row.SECONDS)).toList();
    if (rows.isEmpty()) {
      return "";
    }
    List<String> keys = findings.keys().stream().filter(findings::varies).toList();
    List<String> labels = rows.stream().map(row -> label(findings, row, keys)).toList();
    double left = 16 + 7 * labels.stream().mapToInt(String::length).max().orElse(0);
    int bottom = PITCH * rows.size() + 6;
    Axis x = Axis.linear("seconds", rows.stream().mapToDouble(PhaseBars::sum).toArray());
    Svg svg = new Svg();
    svg.abscissa(x, left, RIGHT, 0, bottom);
    for (int i = 0; i < rows.size(); i++) {
      svg.text("end", left - 8, PITCH * i + 18, labels.get(i));
      double start = left;
      for (int phase = 0; phase < PHASES.size(); phase++) {
        double seconds = seconds(rows.get(i), PHASES.get(phase));
        double width = x.place(seconds, 0, RIGHT - left);
        svg.add(
            "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"16\" fill=\"%s\">"
                + "<title>%s: %.3g s</title></rect>",
            start, PITCH * i + 6, width, Svg.colour(phase), PHASES.get(phase), seconds);
        start += width;
      }
    }
    PHASES.forEach(phase -> svg.key(PHASES.indexOf(phase), phase));
    String by = keys.isEmpty() ? "" : ", for each " + String.join(", ", keys);
    return svg.figure("Time by phase" + by, bottom + 46);
  }

  private static String label(Findings findings, Row row, List<String> keys) {
    String values = String.join(", ", keys.stream().map(row.point()::label).toList());
    return Svg.shorten(values, 34) + (findings.isOversubscribed(row) ? "*" : "");
  }

  private static double sum(Row row) {
    return PHASES.stream().mapToDouble(phase -> seconds(row, phase)).sum();
  }

  private static double seconds(Row row, String phase) {
    return row.get("seconds." + phase);
  }
}
