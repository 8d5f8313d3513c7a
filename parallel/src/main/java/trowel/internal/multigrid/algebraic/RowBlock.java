package trowel.internal.multigrid.algebraic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * Some rows of a distributed matrix.
 *
 * @param columns the number that each column of the matrix has in its {@link Numbering}. A number
 *     may be repeated
 */
record RowBlock(SparseMatrix matrix, long[] columns) {
  /** Puts the rows of some blocks one below the other, and their columns side by side. */
  static RowBlock stack(List<RowBlock> blocks) {
    if (blocks.size() == 1) {
      return blocks.get(0);
    }
    long[] columns = new long[blocks.stream().mapToInt(block -> block.columns.length).sum()];
    List<int[]> places = new ArrayList<>();
    int next = 0;
    for (RowBlock block : blocks) {
      System.arraycopy(block.columns, 0, columns, next, block.columns.length);
      places.add(Select.range(next, next + block.columns.length));
      next += block.columns.length;
    }
    return new RowBlock(
        SparseMatrix.stack(blocks.stream().map(RowBlock::matrix).toList(), places, columns.length),
        columns);
  }

  /** Returns these rows, with others below them. */
  RowBlock above(List<RowBlock> others) {
    return stack(Stream.concat(Stream.of(this), others.stream()).toList());
  }

  /** Returns some rows, with the columns that they use. */
  RowBlock select(int[] rows) {
    SparseMatrix some = matrix.select(rows);
    int[] used = Select.renumber(some.index(), columns.length);
    return new RowBlock(
        new SparseMatrix(rows.length, used.length, some.start(), some.index(), some.values()),
        Select.at(columns, used));
  }

  /** Returns the same rows with distinct, ascending columns. */
  RowBlock sorted() {
    LongIndex distinct = new LongIndex(columns.length);
    for (long column : columns) {
      distinct.add(column);
    }
    long[] sorted = distinct.sortedKeys();
    if (Arrays.equals(sorted, columns)) {
      return this;
    }
    int[] rank = new int[sorted.length];
    for (int k = 0; k < sorted.length; k++) {
      rank[distinct.find(sorted[k])] = k;
    }
    int[] place = new int[columns.length];
    for (int c = 0; c < place.length; c++) {
      place[c] = rank[distinct.find(columns[c])];
    }
    return new RowBlock(
        new SparseMatrix(
            matrix.rows(),
            sorted.length,
            matrix.start(),
            Select.at(place, matrix.index()),
            matrix.values()),
        sorted);
  }

  void encode(Encoder out) {
    matrix.encode(out);
    out.putLongs(columns);
  }

  static RowBlock decode(Decoder in) {
    return new RowBlock(SparseMatrix.decode(in), in.getLongs());
  }
}
