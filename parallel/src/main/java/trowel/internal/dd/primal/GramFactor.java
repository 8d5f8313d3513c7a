package trowel.internal.dd.primal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The sparse Cholesky factor L of C C', for a matrix C that grows row by row. It is stored by
 * columns.
 */
final class GramFactor {
  /** A column: its diagonal entry, and those below it. */
  private static final class Column {
    final double diagonal;
    int[] rows = new int[4];
    double[] values = new double[4];
    int count;

    Column(double diagonal) {
      this.diagonal = diagonal;
    }

    void add(int row, double value) {
      if (count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      rows[count] = row;
      values[count++] = value;
    }
  }

  private final List<Column> columns = new ArrayList<>();

  /** Appends a row to L, from its entries before the diagonal. Those that the array omits are 0. */
  void addRow(double[] entries, double diagonal) {
    for (int j = 0; j < entries.length; j++) {
      if (entries[j] != 0) {
        columns.get(j).add(columns.size(), entries[j]);
      }
    }
    columns.add(new Column(diagonal));
  }

  /** Replaces x by L^-1 x. */
  void solve(double[] x) {
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0) {
        Column column = columns.get(j);
        int[] rows = column.rows;
        double[] values = column.values;
        double solved = x[j] / column.diagonal;
        x[j] = solved;
        for (int k = 0, count = column.count; k < count; k++) {
          x[rows[k]] -= values[k] * solved;
        }
      }
    }
  }

  /** Replaces x by L^-T x. */
  void solveTransposed(double[] x) {
    for (int j = x.length - 1; j >= 0; j--) {
      Column column = columns.get(j);
      int[] rows = column.rows;
      double[] values = column.values;
      double rest = x[j];
      for (int k = 0, count = column.count; k < count; k++) {
        rest -= values[k] * x[rows[k]];
      }
      x[j] = rest / column.diagonal;
    }
  }
}
