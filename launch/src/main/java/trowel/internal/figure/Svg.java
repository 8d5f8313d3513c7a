package trowel.internal.figure;

/** A captioned drawing with a legend. The page's style sheet gives its classes their looks. */
public final class Svg {
  public static final int WIDTH = 520;

  private final StringBuilder shapes = new StringBuilder();
  private final StringBuilder legend = new StringBuilder();

  /** See {@link Markup#of}. */
  public void add(String template, Object... values) {
    shapes.append(Markup.of(template, values)).append('\n');
  }

  public void line(String style, double x1, double y1, double x2, double y2) {
    add("<path class=\"{}\" d=\"M{} {}L{} {}\"/>", style, x1, y1, x2, y2);
  }

  public void text(String anchor, double x, double y, String text) {
    add("<text text-anchor=\"{}\" x=\"{}\" y=\"{}\">{}</text>", anchor, x, y, text);
  }

  /** The grid lines, labels and title of an axis that runs from left to right. */
  public void abscissa(Axis axis, double left, double right, double top, double bottom) {
    for (Axis.Tick tick : axis.ticks()) {
      double x = axis.place(tick.value(), left, right);
      line("grid", x, top, x, bottom);
      text("middle", x, bottom + 18, tick.label());
    }
    text("middle", (left + right) / 2, bottom + 38, axis.title());
  }

  /** The grid lines and labels of an axis that runs upwards. */
  public void ordinate(Axis axis, double left, double right, double top, double bottom) {
    for (Axis.Tick tick : axis.ticks()) {
      double y = axis.place(tick.value(), bottom, top);
      line("grid", left, y, right, y);
      text("end", left - 8, y + 4, tick.label());
    }
  }

  public void key(int colour, String name) {
    legend.append(
        Markup.of("<li><b style=\"background:{}\"></b>{}</li>", Colours.css(colour), name));
  }

  public String figure(String caption, double height) {
    return Markup.of(
            "<figure><figcaption>{}</figcaption>"
                + "<svg role=\"img\" aria-label=\"{}\" viewBox=\"0 0 {} {}\">\n",
            caption,
            caption,
            WIDTH,
            height)
        + shapes
        + "</svg><ul>"
        + legend
        + "</ul></figure>\n";
  }
}
