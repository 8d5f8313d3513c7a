package trowel.internal.mortar.rows;

import java.util.Arrays;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.util.Buckets;
import trowel.internal.util.Renumbering;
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

  private final Renumbering needed;

  public RowSelector(MortarRows whole) {
    this.whole = whole;
    matrix = whole.matrix();
    first = whole.firstCopies();
    copies = Buckets.of(first, first.length);
    needed = new Renumbering(first.length);
    uses = new int[first.length];
    for (int column : matrix.index()) {
      uses[column]++;
    }
  }

  /** Returns the given rows, which must ascend, with the columns that they need. */
  public MortarRows select(long key, int[] rows) {
    SparseMatrix some = matrix.select(rows);
    int[] index = some.index();
    for (int column : index) {
      if (needed.find(column) < 0) {
        for (int k = copies.start()[first[column]]; k < copies.start()[first[column] + 1]; k++) {
          needed.add(copies.items()[k]);
        }
      }
    }
    int[] kept = needed.sort();
    needed.addInPlace(index);
    needed.clear();
    int[] otherUses = Select.at(uses, kept);
    for (int column : index) {
      otherUses[column]--;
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
        new SparseMatrix(rows.length, kept.length, some.start(), index, some.values()),
        Select.at(whole.columns(), kept),
        Select.at(whole.firstAddress(), kept),
        roles,
        Select.at(whole.positions(), rows, 3),
        whole.diagonal(),
        whole.sides(),
        whole.periodic().select(rows));
  }
}
