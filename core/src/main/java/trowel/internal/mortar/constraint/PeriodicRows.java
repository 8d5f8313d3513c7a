package trowel.internal.mortar.constraint;

import java.util.Arrays;
import java.util.stream.LongStream;
import trowel.internal.linalg.sparse.RowBuilder;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.PeriodicTerms;
import trowel.internal.mortar.settings.PeriodicMap;

/**
 * Turns the rows [D, -M] between a {@link PeriodicImage} and a part into those of u(T x) = s u(x) +
 * j. They are D u_n - s M u_m = g, where g is j (mu, 1), or -s j (mu, 1) if the source is the
 * nonmortar side. An unknown on the axis of a rotation is on both sides, and its two columns are
 * added.
 */
public final class PeriodicRows {
  private PeriodicRows() {}

  /** Returns the rows of a periodic interface. */
  public static MortarRows of(MortarInterface periodic, PeriodicMap map) {
    MortarRows plain = periodic.rows();
    long[] marked = plain.columns();
    long[] columns =
        LongStream.of(marked).map(PeriodicRows::unmarked).sorted().distinct().toArray();
    long[] firstAddress = new long[columns.length];
    int[] role = new int[columns.length];
    int[] place = new int[marked.length];
    boolean[] seen = new boolean[columns.length];
    for (int c = 0; c < marked.length; c++) {
      int at = Arrays.binarySearch(columns, unmarked(marked[c]));
      place[c] = at;
      firstAddress[at] = unmarked(plain.firstAddress()[c]);
      role[at] = seen[at] && plain.role()[c] != MortarRows.FIXED ? MortarRows.RIM : plain.role()[c];
      seen[at] = true;
    }
    boolean fromNonmortar = periodic.isNonmortarAnImage();
    SparseMatrix b = plain.matrix();
    RowBuilder matrix = new RowBuilder(b.rows(), columns.length, b.index().length);
    double[] flows = new double[b.rows()];
    double[] offsets = new double[b.rows()];
    for (int row = 0; row < b.rows(); row++) {
      double integral = 0;
      for (int k = b.start()[row]; k < b.start()[row + 1]; k++) {
        int c = b.index()[k];
        boolean isNonmortar = (marked[c] != unmarked(marked[c])) == fromNonmortar;
        integral += isNonmortar ? b.values()[k] : 0;
        matrix.add(place[c], isNonmortar ? b.values()[k] : map.sign() * b.values()[k]);
      }
      matrix.endRow();
      flows[row] = fromNonmortar ? integral : -map.sign() * integral;
      offsets[row] = -map.sign() * map.jump() * flows[row];
    }
    return new MortarRows(
        plain.key(),
        matrix.build(),
        columns,
        firstAddress,
        role,
        plain.positions(),
        plain.diagonal(),
        plain.sides(),
        new PeriodicTerms(offsets, flows));
  }

  private static long unmarked(long address) {
    return address & ~(long) PeriodicImage.MARK;
  }
}
