package trowel.internal.mortar.rows;

import java.util.Arrays;
import java.util.stream.LongStream;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.util.Buckets;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/** Selects mortar rows. D must not couple the selected rows with the others. */
public final class RowSelector {
  private final MortarRows whole;
  private final SparseMatrix matrix;

  /** The first copy of each column's unknown, and all copies for each such first column. */
  private final int[] first;

  private final Buckets copies;

  /** The number of rows that read each column. */
  private final int[] uses;

  public RowSelector(MortarRows whole) {
    this.whole = whole;
    matrix = whole.matrix();
    first = whole.firstCopies();
    copies = Buckets.of(first, first.length);
    uses = new int[first.length];
    for (int column : matrix.index()) {
      uses[column]++;
    }
  }

  /** Returns the given rows, which must ascend, with the columns that they need. */
  public MortarRows select(long key, int[] rows) {
    LongIndex needed = new LongIndex(4 * rows.length);
    for (int row : rows) {
      for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
        for (int column : copies.get(first[matrix.index()[k]])) {
          needed.add(column);
        }
      }
    }
    int[] kept = LongStream.of(needed.sortedKeys()).mapToInt(Math::toIntExact).toArray();
    int[] otherUses = Select.at(uses, kept);
    SparseMatrix.Builder entries = new SparseMatrix.Builder(rows.length, kept.length);
    for (int i = 0; i < rows.length; i++) {
      for (int k = matrix.start()[rows[i]]; k < matrix.start()[rows[i] + 1]; k++) {
        int column = Arrays.binarySearch(kept, matrix.index()[k]);
        entries.add(i, column, matrix.values()[k]);
        otherUses[column]--;
      }
    }
    int[] roles = Select.at(whole.role(), kept);
    for (int c = 0; c < roles.length; c++) {
      if (roles[c] >= 0) {
        roles[c] = Arrays.binarySearch(rows, roles[c]);
      } else if (MortarRows.isOwn(roles[c]) && otherUses[c] > 0) {
        roles[c] = MortarRows.MORTAR;
      }
    }
    return new MortarRows(
        key,
        entries.build(),
        Select.at(whole.columns(), kept),
        Select.at(whole.firstAddress(), kept),
        roles,
        Select.at(whole.positions(), rows, 3),
        whole.diagonal(),
        whole.sides());
  }
}
