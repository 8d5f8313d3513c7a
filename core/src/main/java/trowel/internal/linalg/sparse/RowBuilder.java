package trowel.internal.linalg.sparse;

import java.util.Arrays;

/**
 * Collects a sparse matrix row after row, which needs no search. Repeats are summed in the order in
 * which they were added.
 */
public final class RowBuilder {
  private final int[] start;
  private final double[] sums;

  /** For each column, 1 if the present row has no entry there yet. */
  private final byte[] isNew;

  private int[] index;
  private double[] values;
  private int row;
  private int entries;

  /** {@code room} is the expected number of entries; the arrays grow beyond it. */
  public RowBuilder(int rows, int columns, int room) {
    start = new int[rows + 1];
    sums = new double[columns];
    isNew = new byte[columns];
    Arrays.fill(isNew, (byte) 1);
    index = new int[room + columns + 1];
    values = new double[index.length];
  }

  public void add(int column, double value) {
    sums[column] += value;
    index[entries] = column;
    entries += isNew[column];
    isNew[column] = 0;
  }

  /** Adds a multiple of the entries {@code from .. to} of another matrix. */
  public void add(double factor, SparseMatrix other, int from, int to) {
    int[] columns = other.index();
    double[] terms = other.values();
    double[] sum = sums;
    byte[] fresh = isNew;
    int[] list = index;
    int end = entries;
    for (int p = from; p < to; p++) {
      int column = columns[p];
      sum[column] += factor * terms[p];
      if (fresh[column] != 0) {
        fresh[column] = 0;
        list[end++] = column;
      }
    }
    entries = end;
  }

  /** Ends a row, and sorts its columns. */
  public void endRow() {
    Arrays.sort(index, start[row], entries);
    endUnsortedRow();
  }

  public void endUnsortedRow() {
    for (int p = start[row]; p < entries; p++) {
      int column = index[p];
      values[p] = sums[column];
      sums[column] = 0;
      isNew[column] = 1;
    }
    start[++row] = entries;
    if (index.length - entries <= sums.length) {
      index = Arrays.copyOf(index, 2 * index.length);
      values = Arrays.copyOf(values, index.length);
    }
  }

  /** Returns the matrix, once the last row has ended. */
  public SparseMatrix build() {
    return new SparseMatrix(
        row, sums.length, start, Arrays.copyOf(index, entries), Arrays.copyOf(values, entries));
  }
}
