package trowel.internal.casefile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import trowel.internal.expression.CellValues;
import trowel.internal.expression.InterpolatedTable;
import trowel.internal.expression.Lookup;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/**
 * Reads {@code [table.NAME]} and {@code [field.NAME]}, and makes their names known to expressions.
 */
final class DataTables {
  private static final int MOST_IN_TABLE = 32;
  private static final int MOST_IN_FIELD = 512;
  private static final int MOST_CELLS = 100_000_000;

  /** One row of a table, and where it was written. */
  record Row(String place, double argument, double value) {}

  private DataTables() {}

  static void define(Table top, Path caseFile) {
    for (String kind : Stream.of("table", "field").filter(top::has).toList()) {
      Table all = top.table(kind);
      for (String name : all.keys()) {
        if (!all.get(name).isTable()) {
          throw all.fault(name, "a %1$s needs a name, as in [%1$s.conductivity]".formatted(kind));
        }
        Table table = all.table(name);
        top.names()
            .define(
                name,
                all.get(name),
                kind.equals("table") ? table(table, caseFile) : field(table, caseFile));
      }
    }
  }

  private static Lookup table(Table table, Path caseFile) {
    if (table.has("file") == table.has("rows")) {
      throw table.fault("give either a file, or rows as in rows = [[0, 1], [2, 3]]");
    }
    List<Row> rows;
    if (table.has("rows")) {
      table.refuse("this is for a table from a file", "columns", "decimal");
      rows = new ArrayList<>(table.list("rows", DataTables::row));
    } else {
      Path file = PartTables.path(table.get("file"), caseFile);
      rows = new CsvTable(file, text(table, file, MOST_IN_TABLE), table).rows();
    }
    if (rows.size() < 2 || rows.get(0).argument == rows.get(rows.size() - 1).argument) {
      throw table.fault("a table needs two rows with different arguments");
    }
    if (rows.get(0).argument > rows.get(rows.size() - 1).argument) {
      Collections.reverse(rows);
    }
    for (int r = 1; r < rows.size(); r++) {
      if (rows.get(r).argument < rows.get(r - 1).argument) {
        throw new InputException(
            "%s: the argument %s is out of order, next to %s; sort the rows"
                .formatted(
                    rows.get(r).place,
                    Text.number(rows.get(r).argument),
                    Text.number(rows.get(r - 1).argument)));
      }
    }
    return new InterpolatedTable(
        table.origin(),
        rows.stream().mapToDouble(Row::argument).toArray(),
        rows.stream().mapToDouble(Row::value).toArray());
  }

  private static Row row(Value row) {
    if (!row.isList() || row.list().size() != 2) {
      throw row.expected("an argument and a value, as in [20, 401]");
    }
    return new Row(row.origin(), row.numbers()[0], row.numbers()[1]);
  }

  private static Lookup field(Table table, Path caseFile) {
    double[] min = table.get("min").point();
    double[] max = table.get("max").point();
    int[] cells =
        table.get("cells").list().stream()
            .mapToInt(count -> count.integer(1, MOST_CELLS))
            .toArray();
    if (max.length != min.length
        || cells.length != min.length
        || IntStream.range(0, min.length).anyMatch(axis -> min[axis] >= max[axis])) {
      throw table.fault(
          "min, max and cells need one number for each axis, and max must exceed min");
    }
    double count = IntStream.of(cells).asDoubleStream().reduce(1, (a, b) -> a * b);
    Path file = PartTables.path(table.get("file"), caseFile);
    double[] all =
        NumberList.read(file, text(table, file, MOST_IN_FIELD), DecimalMark.given(table));
    if (all.length == 0 || all.length % count != 0 || (all.length > count && !table.has("block"))) {
      String remedy =
          all.length > 0 && all.length % count == 0
              ? "if it holds several fields in turn, choose one, as in block = 1; if it has decimal commas, set decimal = \",\""
              : "correct cells";
      throw table.fault(
          "file",
          "%s has %s numbers, and the grid has %s cells; %s"
              .formatted(file, all.length, (long) count, remedy));
    }
    int size = (int) count;
    int block = table.find("block").map(value -> value.integer(1, all.length / size)).orElse(1);
    return new CellValues(
        table.origin(),
        DoubleStream.concat(DoubleStream.of(min), DoubleStream.of(max)).toArray(),
        cells,
        Arrays.copyOfRange(all, (block - 1) * size, block * size));
  }

  private static String text(Table table, Path file, int megabytes) {
    table.names().files().add(file);
    try {
      if (Files.size(file) > (long) megabytes << 20) {
        throw table.fault("file", file + " may have at most " + megabytes + " MB");
      }
      byte[] bytes = Files.readAllBytes(file);
      if (bytes.length > 3
          && ((bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3)
              || (bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF))) {
        throw table.fault("file", file + " is a spreadsheet or an archive; save it as CSV");
      }
      return TomlText.of(file, bytes, onlyTitlesSuffer -> {});
    } catch (IOException e) {
      throw table.fault("file", "cannot read " + file + " (" + e.getMessage() + ")");
    }
  }
}
