package trowel.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import trowel.internal.simulation.Outline;

/** Labelled lines for the terminal, the same in every locale. */
final class Lines {
  private static final int LABEL_WIDTH = 13;
  private static final int MOST_LISTED = 12;

  private final StringBuilder text = new StringBuilder();

  Lines(String title) {
    if (!title.isEmpty()) {
      text.append(printable(title)).append('\n');
    }
  }

  void add(String label, String line) {
    text.append(label).append(" ".repeat(Math.max(1, LABEL_WIDTH - label.length())));
    text.append(printable(line)).append('\n');
  }

  /** A line for each of the first few items. */
  void addEach(String label, List<?> items, IntFunction<String> line) {
    for (int i = 0; i < Math.min(items.size(), MOST_LISTED); i++) {
      add(label + " " + (i + 1), line.apply(i));
    }
    if (items.size() > MOST_LISTED) {
      add("", "and " + (items.size() - MOST_LISTED) + " more");
    }
  }

  void addSizes(Outline outline) {
    add(
        "model",
        outline.dimension()
            + "D, "
            + count(outline.parts().size(), "part")
            + ", "
            + count(outline.interfaces().size(), "interface")
            + ", "
            + count(outline.cells(), "cell"));
    add(
        "size",
        count(outline.unknowns(), "unknown")
            + ", "
            + count(outline.multipliers(), "multiplier")
            + ", "
            + count(outline.subdomains(), "subdomain"));
  }

  static String count(long n, String noun) {
    StringBuilder digits = new StringBuilder(Long.toString(n));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits + " " + noun + (n == 1 ? "" : "s");
  }

  static String number(double value) {
    return number(value, 6);
  }

  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 6
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  private static String printable(String line) {
    return line.replaceAll("\\p{Cc}", " ");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
