package trowel.internal.casefile;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import trowel.internal.util.InputException;
import trowel.internal.util.Select;
import trowel.internal.util.Suggestions;
import trowel.internal.util.Text;

/**
 * Reads two columns of numbers from a CSV file, as spreadsheets and people save it. It finds the
 * separator, the decimal mark and the first row of numbers, and refuses what could be read in two
 * ways.
 */
final class CsvTable {
  /** A row that is not blank, with its line. */
  private record Line(long number, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    long numbers() {
      return cells.stream().filter(DecimalMark::isNumber).count();
    }
  }

  private final Path file;
  private final Table table;
  private final List<Line> lines;
  private char separator;

  CsvTable(Path file, String text, Table table) {
    this.file = file;
    this.table = table;
    lines = split(text);
  }

  List<DataTables.Row> rows() {
    int[] columns = columns();
    Predicate<Line> isData =
        line -> IntStream.of(columns).allMatch(c -> DecimalMark.isNumber(line.cell(c)));
    int[] data = Select.where(lines.size(), k -> isData.test(lines.get(k)));
    if (data.length == 0) {
      throw table.fault("file", file + " has no row with numbers in both columns");
    }
    // A line among the rows, or one with a number next to them, is more likely a mistake than a
    // title or a footer.
    for (int k = Math.max(0, data[0] - 1);
        k < Math.min(lines.size(), data[data.length - 1] + 2);
        k++) {
      Line line = lines.get(k);
      boolean isInside =
          k > data[0]
              && k < data[data.length - 1]
              && !lines.subList(0, data[0]).stream()
                  .anyMatch(header -> header.cells.equals(line.cells));
      if (!isData.test(line)
          && (isInside
              || IntStream.of(columns).anyMatch(c -> DecimalMark.isNumber(line.cell(c))))) {
        String cell =
            IntStream.of(columns)
                .mapToObj(line::cell)
                .filter(each -> !DecimalMark.isNumber(each))
                .findFirst()
                .orElseThrow();
        throw fault(
            line,
            (cell.isEmpty() ? "a number is missing" : quoted(cell) + " is not a number")
                + "; correct the row, or begin it with #");
      }
    }
    List<Line> rows = IntStream.of(data).mapToObj(lines::get).toList();
    DecimalMark mark = DecimalMark.given(table).orElseGet(() -> mark(rows, columns));
    return rows.stream()
        .map(
            line ->
                new DataTables.Row(
                    file + ":" + line.number,
                    value(line, columns[0], mark),
                    value(line, columns[1], mark)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * Takes the first separator that gives rows of two numbers. A comma comes last, since it may be a
   * decimal mark.
   */
  private List<Line> split(String text) {
    for (char candidate : new char[] {';', '\t', '|', ' ', ','}) {
      List<Line> found = candidate == ' ' ? atSpaces(text) : at(candidate, text);
      if (found.stream()
              .filter(
                  line ->
                      line.numbers() >= 2
                          && (candidate != ' ' || line.numbers() == line.cells.size()))
              .count()
          >= 2) {
        separator = candidate;
        return found;
      }
    }
    throw table.fault(
        "file",
        file
            + " does not have two rows of two numbers each, separated by commas, semicolons, tabs or spaces");
  }

  private static List<Line> at(char separator, String text) {
    List<Line> found = new ArrayList<>();
    try {
      for (CsvRecord row :
          CsvReader.builder()
              .fieldSeparator(separator)
              .acceptCharsAfterQuotes(true)
              .ofCsvRecord(text)) {
        add(row.getStartingLineNumber(), row.getFields().stream(), found);
      }
      return found;
    } catch (CsvParseException e) {
      return List.of(); // a quote that is never closed makes a field too long
    }
  }

  private static List<Line> atSpaces(String text) {
    List<Line> found = new ArrayList<>();
    List<String> all = text.lines().toList();
    for (int k = 0; k < all.size(); k++) {
      Stream<String> words = Pattern.compile("\\s+").splitAsStream(all.get(k).strip());
      add(k + 1, words.map(word -> word.endsWith(",") ? word + "?" : word), found);
    }
    return found;
  }

  private static void add(long number, Stream<String> cells, List<Line> found) {
    List<String> tidy =
        cells
            .map(cell -> DecimalMark.tidy(cell.strip().replaceFirst("^=?\"(.*)\"$", "$1")))
            .toList();
    if (tidy.stream().anyMatch(cell -> !cell.isEmpty()) && !isComment(tidy)) {
      found.add(new Line(number, tidy));
    }
  }

  /** A spreadsheet's error, such as #N/A, is no comment. */
  private static boolean isComment(List<String> cells) {
    return cells.get(0).startsWith("#")
        && !(cells.get(0).matches("#+|#[A-Z][A-Z/0]+[!?]?")
            && cells.stream().anyMatch(DecimalMark::isNumber));
  }

  private int[] columns() {
    if (table.has("columns")) {
      if (table.list("columns").size() != 2) {
        throw table
            .get("columns")
            .expected("the headings or the numbers of two columns, as in [\"T\", \"k\"]");
      }
      return table.list("columns").stream().mapToInt(this::column).toArray();
    }
    List<Line> rows = lines.stream().filter(line -> line.numbers() >= 2).toList();
    int[] numeric =
        Select.where(
            rows.stream().mapToInt(line -> line.cells.size()).max().orElse(0),
            c -> rows.stream().anyMatch(line -> DecimalMark.isNumber(line.cell(c))));
    if (numeric.length > 2) {
      Line wide = rows.stream().max(Comparator.comparingLong(Line::numbers)).orElseThrow();
      throw fault(
          wide,
          "there are %s columns of numbers; choose two, as in columns = [1, 2]%s"
              .formatted(
                  numeric.length,
                  separator == ','
                      ? ". If some commas are decimal ones, save the file with semicolons"
                      : ""));
    }
    return numeric;
  }

  private int column(Value name) {
    if (name.plain() instanceof Long) {
      return name.integer(1, 1_000_000) - 1;
    }
    List<Line> headers = lines.stream().takeWhile(line -> line.numbers() < 2).toList();
    for (Line header : headers) {
      int[] found =
          Select.where(
              header.cells.size(), c -> header.cell(c).equalsIgnoreCase(name.text().strip()));
      if (found.length > 1) {
        throw name.fault("several columns have this heading; give the number of one");
      }
      if (found.length == 1 && header.cells.stream().filter(cell -> !cell.isEmpty()).count() > 1) {
        return found[0];
      }
    }
    throw name.fault(
        "no column has this heading; "
            + Suggestions.nearest(
                name.text(), headers.stream().flatMap(line -> line.cells.stream()).toList()));
  }

  /**
   * A number that only one mark can read decides for all. Between commas and spaces a point is
   * decimal, since programs write those files.
   */
  private DecimalMark mark(List<Line> rows, int[] columns) {
    InputException doubt = null;
    boolean doubtsComma = false;
    for (Line line : rows) {
      for (int column : columns) {
        double byPoint = DecimalMark.POINT.parse(line.cell(column));
        double byComma = DecimalMark.COMMA.parse(line.cell(column));
        if (Double.isNaN(byPoint) != Double.isNaN(byComma)) {
          return Double.isNaN(byComma) ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        if (byPoint != byComma
            && !Double.isNaN(byPoint)
            && (doubt == null || (!doubtsComma && line.cell(column).contains(",")))) {
          doubtsComma = line.cell(column).contains(",");
          doubt =
              fault(
                  line,
                  "%s could be %s or %s; set decimal = \".\" or decimal = \",\" in the table"
                      .formatted(
                          quoted(line.cell(column)), Text.number(byPoint), Text.number(byComma)));
        }
      }
    }
    if (doubt != null && (doubtsComma || separator == ';' || separator == '\t')) {
      throw doubt;
    }
    return DecimalMark.POINT;
  }

  private double value(Line line, int column, DecimalMark mark) {
    double value = mark.parse(line.cell(column));
    if (Double.isNaN(value)) {
      throw fault(
          line,
          "%s is not a number with a decimal %s, as the others are"
              .formatted(quoted(line.cell(column)), Value.word(mark)));
    }
    return value;
  }

  private InputException fault(Line line, String cause) {
    return new InputException(file + ":" + line.number + ": " + cause);
  }

  private static String quoted(String cell) {
    return '"' + cell.substring(0, Math.min(40, cell.length())).replace('\n', ' ') + '"';
  }
}
