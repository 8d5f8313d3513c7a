package trowel.internal.ranks;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands a list of hosts in Slurm's notation, such as {@code login,n[01-03,7]}. */
final class HostRanges {
  private static final int MAX_HOSTS = 100_000;
  private static final String RANGE = "\\d{1,9}(?:-\\d{1,9})?";
  private static final Pattern NAME = Pattern.compile("\\w[\\w.@-]*");
  private static final Pattern BRACKET = Pattern.compile("([^\\[]*)\\[([^\\]]*)\\](.*)");
  private static final Pattern COMMA_OUTSIDE_BRACKETS = Pattern.compile(",(?![^\\[]*\\])");

  private HostRanges() {}

  /** Returns the names, or none if the text is not such a list. */
  static List<String> expand(String list) {
    List<String> names = new ArrayList<>();
    for (String item : COMMA_OUTSIDE_BRACKETS.split(list, -1)) {
      if (!add(item, names)) {
        return List.of();
      }
    }
    return names;
  }

  /** Expands the first bracket, and then the rest. Returns whether all was well formed. */
  private static boolean add(String item, List<String> names) {
    Matcher bracket = BRACKET.matcher(item);
    if (!bracket.matches()) {
      names.add(item);
      return NAME.matcher(item).matches() && names.size() <= MAX_HOSTS;
    }
    for (String range : bracket.group(2).split(",", -1)) {
      if (!range.matches(RANGE)) {
        return false;
      }
      String[] ends = range.split("-", -1);
      int first = Integer.parseInt(ends[0]);
      int last = Integer.parseInt(ends[ends.length - 1]);
      if (last < first) {
        return false;
      }
      for (int number = first; number <= last; number++) {
        String digits = Integer.toString(number);
        String zeros = "0".repeat(Math.max(0, ends[0].length() - digits.length()));
        if (!add(bracket.group(1) + zeros + digits + bracket.group(3), names)) {
          return false;
        }
      }
    }
    return true;
  }
}
