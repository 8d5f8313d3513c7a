package trowel.internal.mortar.rows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import trowel.internal.linalg.sparse.SparseMatrix;

/** Puts several sets of mortar rows below each other. */
public final class RowStack {
  private RowStack() {}

  /** The stack takes the key and the ratios of the first set. */
  public static MortarRows of(List<MortarRows> sets) {
    if (sets.size() == 1) {
      return sets.get(0);
    }
    long[] columns =
        sets.stream()
            .flatMapToLong(set -> LongStream.of(set.columns()))
            .sorted()
            .distinct()
            .toArray();
    long[] firstAddress = new long[columns.length];
    int[] role = new int[columns.length];
    var matrix =
        new SparseMatrix.Builder(sets.stream().mapToInt(MortarRows::count).sum(), columns.length);
    int offset = 0;
    for (MortarRows set : sets) {
      int[] place =
          LongStream.of(set.columns()).mapToInt(c -> Arrays.binarySearch(columns, c)).toArray();
      for (int c = 0; c < place.length; c++) {
        firstAddress[place[c]] = set.firstAddress()[c];
        role[place[c]] = set.role()[c] < 0 ? set.role()[c] : offset + set.role()[c];
      }
      SparseMatrix b = set.matrix();
      for (int row = 0; row < b.rows(); row++) {
        for (int k = b.start()[row]; k < b.start()[row + 1]; k++) {
          matrix.add(offset + row, place[b.index()[k]], b.values()[k]);
        }
      }
      offset += set.count();
    }
    double[] positions =
        sets.stream().flatMapToDouble(set -> DoubleStream.of(set.positions())).toArray();
    boolean diagonal = sets.stream().allMatch(MortarRows::diagonal);
    return new MortarRows(
        sets.get(0).key(),
        matrix.build(),
        columns,
        firstAddress,
        role,
        positions,
        diagonal,
        sets.get(0).sides(),
        PeriodicTerms.stack(sets));
  }
}
