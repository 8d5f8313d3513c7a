package trowel.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Curves through marked points. */
final class LinePlot {
  private static final int LEFT = 56;
  private static final int RIGHT = Svg.WIDTH - 24;
  private static final int TOP = 10;
  private static final int BOTTOM = 260;

  /** A hollow mark is a run with more ranks than cores. The tip shows under the pointer. */
  record Mark(double x, double y, boolean hollow, String tip) {}

  private record Curve(String name, List<Mark> marks) {}

  private final List<Curve> curves = new ArrayList<>();
  private final List<List<Mark>> ideals = new ArrayList<>();

  void add(String name, List<Mark> marks) {
    if (!marks.isEmpty()) {
      curves.add(new Curve(name, marks));
    }
  }

  /** A dashed line to compare with. */
  void addIdeal(double x1, double y1, double x2, double y2) {
    ideals.add(List.of(new Mark(x1, y1, false, ""), new Mark(x2, y2, false, "")));
  }

  double[] all(ToDoubleFunction<Mark> coordinate) {
    List<Mark> marks = new ArrayList<>();
    curves.forEach(curve -> marks.addAll(curve.marks()));
    ideals.forEach(marks::addAll);
    return marks.stream().mapToDouble(coordinate).toArray();
  }

  /** Nothing, if there is no curve. */
  String draw(Axis x, Axis y) {
    if (curves.isEmpty()) {
      return "";
    }
    Svg svg = new Svg();
    svg.abscissa(x, LEFT, RIGHT, TOP, BOTTOM);
    for (Axis.Tick tick : y.ticks()) {
      double height = y.place(tick.value(), BOTTOM, TOP);
      svg.line("grid", LEFT, height, RIGHT, height);
      svg.text("end", LEFT - 8, height + 4, tick.label());
    }
    ideals.forEach(
        ideal -> svg.add("<polyline class=\"ideal\" points=\"%s\"/>", path(ideal, x, y)));
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      svg.add("<g stroke=\"%1$s\" fill=\"%1$s\">", Svg.colour(i));
      svg.add("<polyline points=\"%s\"/>", path(curve.marks(), x, y));
      for (Mark mark : curve.marks()) {
        svg.add(
            "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"4\"><title>%s</title></circle>",
            mark.hollow() ? "hollow" : "full",
            x.place(mark.x(), LEFT, RIGHT),
            y.place(mark.y(), BOTTOM, TOP),
            mark.tip());
      }
      svg.add("</g>");
      if (!curve.name().isEmpty()) {
        svg.key(i, curve.name());
      }
    }
    return svg.figure(y.title(), BOTTOM + 46);
  }

  private static String path(List<Mark> marks, Axis x, Axis y) {
    return marks.stream()
        .map(m -> Svg.markup("%.1f,%.1f", x.place(m.x(), LEFT, RIGHT), y.place(m.y(), BOTTOM, TOP)))
        .collect(Collectors.joining(" "));
  }
}
