package trowel.internal.multigrid.algebraic;

import java.util.Arrays;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.util.Select;

/** A growing list of the entries of a matrix. A place may be repeated. */
final class Entries {
  /** The row and the column of each in turn. */
  private int[] places = new int[512];

  private double[] values = new double[256];
  private int count;

  void add(int row, int column, double value) {
    if (count == values.length) {
      places = Arrays.copyOf(places, 4 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    places[2 * count] = row;
    places[2 * count + 1] = column;
    values[count++] = value;
  }

  /** Numbers the rows and columns that occur from 0, and returns their old numbers. */
  int[] renumber(int size) {
    places = Arrays.copyOf(places, 2 * count);
    return Select.renumber(places, size);
  }

  /** Returns the square matrix H of the entries. */
  SparseMatrix matrix(int size) {
    return build(size, 2);
  }

  /** Returns H + H'. */
  SparseMatrix mirrored(int size) {
    return build(size, 1);
  }

  private SparseMatrix build(int size, int step) {
    int[] place = places;
    int[] start = new int[size + 1];
    for (int k = 0, end = 2 * count; k < end; k += step) {
      start[place[k] + 1]++;
    }
    for (int row = 0; row < size; row++) {
      start[row + 1] += start[row];
    }
    int[] next = start.clone();
    int[] index = new int[start[size]];
    double[] entries = new double[index.length];
    for (int k = 0, end = 2 * count; k < end; k += step) {
      int at = next[place[k]]++;
      index[at] = place[k ^ 1];
      entries[at] = values[k >> 1];
    }
    return new SparseMatrix(size, size, start, index, entries);
  }
}
