package trowel.internal.casefile;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How the numbers in a file are written. The other of the two marks may group thousands, as may
 * spaces and apostrophes.
 */
enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Pattern LIKE_A_NUMBER =
      Pattern.compile("[-+]?[.,]?\\d[\\d.,]*([eEdD][-+]?\\d+)?");
  private static final Pattern SPACED =
      Pattern.compile("[-+]?\\d{1,3}([ '\u2019\u00a0\u202f]\\d{3})+([.,]\\d*)?");

  private final char mark;
  private final char group;
  private final Pattern form;

  DecimalMark(char mark, char group) {
    this.mark = mark;
    this.group = group;
    form =
        Pattern.compile(
            "[-+]?(\\d*|[1-9]\\d{0,2}([%s]\\d{3})+)([%s]\\d*)?([eEdD][-+]?\\d+)?"
                .formatted(group, mark));
  }

  /** Reads the key {@code decimal}. */
  static Optional<DecimalMark> given(Table table) {
    return table
        .find("decimal")
        .map(value -> value.oneOf(List.of(".", ",")).equals(".") ? POINT : COMMA);
  }

  /** Returns a cell without its padding, and with a plain minus and no spaces between thousands. */
  static String tidy(String cell) {
    String text = cell.replace('\u2212', '-').replace('\u00a0', ' ').strip();
    return SPACED.matcher(text).matches() ? text.replaceAll("[^-+\\d.,]", "") : text;
  }

  static boolean isNumber(String tidy) {
    return LIKE_A_NUMBER.matcher(tidy).matches();
  }

  /**
   * Returns the value of a tidy number, or NaN if it cannot be written with this mark, or is too
   * large.
   */
  double parse(String number) {
    if (!form.matcher(number).matches()) {
      return Double.NaN;
    }
    double value =
        Double.parseDouble(
            number
                .replace(String.valueOf(group), "")
                .replace(mark, '.')
                .replace('d', 'e')
                .replace('D', 'e'));
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
