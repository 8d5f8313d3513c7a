package trowel.internal.casefile;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import java.util.StringTokenizer;
import trowel.internal.util.Doubles;
import trowel.internal.util.InputException;

/**
 * Reads all numbers of a text, which white space, semicolons or commas separate. Lines of words
 * before the first number and comments are passed over.
 */
final class NumberList {
  private NumberList() {}

  /** Commas separate, unless they are said to be the decimal mark. */
  static double[] read(Path file, String text, Optional<DecimalMark> mark) {
    boolean hasDecimalCommas = mark.equals(Optional.of(DecimalMark.COMMA));
    Doubles numbers = new Doubles();
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().strip();
      number++;
      if (line.startsWith("#") || line.startsWith("--") || line.equals("/")) {
        continue;
      }
      StringTokenizer words =
          new StringTokenizer(hasDecimalCommas ? line.replace(',', '.') : line, " \t;,\"");
      for (boolean first = true; words.hasMoreTokens(); first = false) {
        String word = words.nextToken();
        double value = parse(word);
        if (Double.isFinite(value)) {
          numbers.add(value);
        } else if (first && numbers.size() == 0) {
          break;
        } else {
          throw new InputException(
              "%s:%s: \"%s\" is not a number"
                  .formatted(file, number, word.substring(0, Math.min(40, word.length()))));
        }
      }
    }
    return numbers.toArray();
  }

  private static double parse(String word) {
    char last = word.charAt(word.length() - 1);
    try {
      return Character.isDigit(last) || last == '.'
          ? Double.parseDouble(word.replace('D', 'e').replace('d', 'e'))
          : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
