package trowel.internal.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A captioned drawing with a legend. The page's style sheet gives its classes their looks. */
final class Svg {
  static final int WIDTH = 520;

  /** Okabe and Ito's, which the colour-blind can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777");

  private final StringBuilder shapes = new StringBuilder();
  private final StringBuilder legend = new StringBuilder();

  static String colour(int index) {
    return index < COLOURS.size() ? COLOURS.get(index) : "hsl(" + index * 137 % 360 + " 55% 42%)";
  }

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }

  static String shorten(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
  }

  /** As String.format, with every text escaped. */
  static String markup(String template, Object... values) {
    Object[] safe = Stream.of(values).map(v -> v instanceof String s ? escape(s) : v).toArray();
    return String.format(Locale.ROOT, template, safe);
  }

  void add(String template, Object... values) {
    shapes.append(markup(template, values)).append('\n');
  }

  void line(String style, double x1, double y1, double x2, double y2) {
    add("<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>", style, x1, y1, x2, y2);
  }

  void text(String anchor, double x, double y, String text) {
    add("<text text-anchor=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>", anchor, x, y, text);
  }

  /** The grid lines, labels and title of an axis that runs from left to right. */
  void abscissa(Axis axis, double left, double right, double top, double bottom) {
    for (Axis.Tick tick : axis.ticks()) {
      double x = axis.place(tick.value(), left, right);
      line("grid", x, top, x, bottom);
      text("middle", x, bottom + 18, tick.label());
    }
    text("middle", (left + right) / 2, bottom + 38, axis.title());
  }

  void key(int colour, String name) {
    legend.append(markup("<li><b style=\"background:%s\"></b>%s</li>", colour(colour), name));
  }

  String figure(String caption, int height) {
    return markup(
            "<figure><figcaption>%1$s</figcaption>"
                + "<svg role=\"img\" aria-label=\"%1$s\" viewBox=\"0 0 %2$d %3$d\">\n",
            caption, WIDTH, height)
        + shapes
        + "</svg><ul>"
        + legend
        + "</ul></figure>\n";
  }
}
