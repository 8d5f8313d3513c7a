package trowel.internal.figure;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes cells of CSV (RFC 4180), with numbers in full precision, and texts that a spreadsheet
 * leaves alone.
 */
public final class Csv {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  /** A spreadsheet reads other strings as formulas, dates or amounts, even if they are quoted. */
  private static final Pattern HARMLESS = Pattern.compile("([\\p{L}\\[{/].*)?", Pattern.DOTALL);

  private Csv() {}

  public static String cell(String text) {
    if (NUMBER.matcher(text).matches()) {
      return text;
    }
    String safe = HARMLESS.matcher(text).matches() ? text : "'" + text;
    return safe.matches("[\\w.-]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  public static String line(List<String> cells) {
    return String.join(",", cells.stream().map(Csv::cell).toList()) + "\r\n";
  }

  public static String number(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }
}
