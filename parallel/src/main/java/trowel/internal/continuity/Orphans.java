package trowel.internal.continuity;

import trowel.internal.linalg.IndependentRows;
import trowel.internal.linalg.SparseCholesky;
import trowel.internal.linalg.SparseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.List;
import java.util.stream.LongStream;
import trowel.internal.comm.Mail;
import java.util.Map;
import trowel.internal.mortar.MortarRows;
import trowel.internal.algebra.MortarSystem;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The rows of all interfaces that have no interior node, and so no slave. They may read the same
 * unknowns and even repeat each other, so rank 0 takes an independent set of them together.
 */
public final class Orphans {
  private Orphans() {}

  /** Empty on all other ranks, and where there is no such row. Collective. */
  public static Optional<MortarRows> gather(MortarSystem system) {
    List<MortarRows> all =
        new Mail<>(system.comm(), MortarRows::encode, MortarRows::decode)
            .toFirst(system.rows().stream().filter(rows -> !rows.hasSlaves()).toList());
    all.sort(Comparator.comparingLong(MortarRows::name));
    if (all.isEmpty()) {
      return Optional.empty();
    }
    MortarRows stacked = stack(all);
    double[] ones = new double[stacked.columns().length];
    Arrays.fill(ones, 1);
    int[] independent = IndependentRows.of(onOriginals(stacked).gram(ones), 3, stacked.positions());
    return independent.length == 0
        ? Optional.empty()
        : Optional.of(stack(IntStream.of(independent).mapToObj(all::get).toList()));
  }

  /** The correction of least energy on the diagonal, -W^-1 B' (B W^-1 B')^-1 B x. */
  static Joint joint(MortarRows rows, double[] stiffness) {
    int[] first = firstCopies(rows);
    double[] compliance = new double[first.length];
    for (int column = 0; column < first.length; column++) {
      compliance[first[column]] += stiffness[column];
    }
    Arrays.setAll(compliance, c -> first[c] == c ? 1 / compliance[c] : 0);
    SparseMatrix merged = onOriginals(rows);
    SparseMatrix byColumn = merged.transposed();
    SparseMatrix.Builder moves = new SparseMatrix.Builder(rows.count(), first.length);
    for (int column = 0; column < first.length; column++) {
      int original = first[column];
      for (int k = byColumn.start()[original]; k < byColumn.start()[original + 1]; k++) {
        moves.add(byColumn.index()[k], column, compliance[original] * byColumn.values()[k]);
      }
    }
    SparseCholesky gram = SparseCholesky.of(merged.gram(compliance), 3, rows.positions());
    return new LeastMove(rows.matrix(), gram, moves.build());
  }

  private record LeastMove(SparseMatrix rows, SparseCholesky gram, SparseMatrix moves)
      implements Joint {
    @Override
    public void correct(double[] x, double[] y) {
      through(rows, moves, x, y);
    }

    @Override
    public void correctTransposed(double[] x, double[] y) {
      through(moves, rows, x, y);
    }

    private void through(SparseMatrix in, SparseMatrix out, double[] x, double[] y) {
      double[] multipliers = new double[in.rows()];
      in.multiply(1, x, multipliers);
      gram.solve(multipliers);
      Arrays.fill(y, 0);
      out.multiplyTransposed(-1, multipliers, y);
    }
  }

  private static int[] firstCopies(MortarRows rows) {
    return LongStream.of(rows.original())
        .mapToInt(address -> Arrays.binarySearch(rows.columns(), address))
        .toArray();
  }

  /** The rows on the free unknowns, each at its first copy, less what cancels there. */
  private static SparseMatrix onOriginals(MortarRows rows) {
    SparseMatrix b = rows.matrix();
    int[] first = firstCopies(rows);
    SparseMatrix.Builder merged = new SparseMatrix.Builder(b.rows(), b.columns());
    for (int row = 0; row < b.rows(); row++) {
      Map<Integer, Double> sums = new TreeMap<>();
      double size = 0;
      for (int k = b.start()[row]; k < b.start()[row + 1]; k++) {
        size += Math.abs(b.values()[k]);
        if (rows.role()[b.index()[k]] != MortarRows.FIXED) {
          sums.merge(first[b.index()[k]], b.values()[k], Double::sum);
        }
      }
      for (var entry : sums.entrySet()) {
        if (Math.abs(entry.getValue()) > 1e-12 * size) {
          merged.add(row, entry.getKey(), entry.getValue());
        }
      }
    }
    return merged.build();
  }

  private static MortarRows stack(List<MortarRows> all) {
    long[] columns =
        all.stream().flatMapToLong(row -> LongStream.of(row.columns())).sorted().distinct().toArray();
    long[] original = new long[columns.length];
    int[] role = new int[columns.length];
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(all.size(), columns.length);
    for (int i = 0; i < all.size(); i++) {
      MortarRows row = all.get(i);
      int[] place = LongStream.of(row.columns()).mapToInt(c -> Arrays.binarySearch(columns, c)).toArray();
      for (int c = 0; c < place.length; c++) {
        original[place[c]] = row.original()[c];
        role[place[c]] = row.role()[c];
      }
      for (int k = 0; k < row.matrix().start()[1]; k++) {
        matrix.add(i, place[row.matrix().index()[k]], row.matrix().values()[k]);
      }
    }
    double[] positions = all.stream().flatMapToDouble(row -> DoubleStream.of(row.positions())).toArray();
    return new MortarRows(
        all.get(0).name(), matrix.build(), columns, original, role, positions, false, 1);
  }
}
