package trowel.internal.dd.scaling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import trowel.internal.dd.layout.DofGroup;
import trowel.internal.dd.layout.Scatter;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.util.Select;

/**
 * The step u_n = P u_m, for rows with a diagonal nonmortar block whose nonmortar unknowns take the
 * whole jump. Only the other unknowns u_m travel to the hosts, and only u_n travels back.
 */
final class NonmortarSubstitution implements AveragingStep {
  private final List<DofGroup> groups = new ArrayList<>();

  /** P has a row for each copy of a nonmortar unknown. One matrix is read faster than many. */
  private final SparseMatrix projection;

  private final Scatter fromOthers;
  private final Scatter toNonmortar;
  private final double[][] onOthers;
  private final double[][] onNonmortar;

  /** Collective. */
  NonmortarSubstitution(TraceLayout trace, List<MortarRows> blocks) {
    List<DofGroup> read = new ArrayList<>();
    List<DofGroup> written = new ArrayList<>();
    for (MortarRows rows : blocks) {
      int[] role = rows.role();
      int[] others = Select.where(role.length, column -> role[column] < 0);
      int[] copies = Select.where(role.length, column -> role[column] >= 0);
      groups.add(new DofGroup(rows.key(), rows.columns()));
      read.add(new DofGroup(rows.key(), Select.at(rows.columns(), others)));
      written.add(new DofGroup(rows.key(), Select.at(rows.columns(), copies)));
    }
    fromOthers = Scatter.joined(trace, read);
    toNonmortar = Scatter.joined(trace, written);
    onOthers = fromOthers.buffers();
    onNonmortar = toNonmortar.buffers();
    projection = projection(blocks, onNonmortar[0].length, onOthers[0].length);
  }

  @Override
  public void apply(double[] trace) {
    fromOthers.gather(trace, onOthers);
    Arrays.fill(onNonmortar[0], 0);
    projection.multiply(1, onOthers[0], onNonmortar[0]);
    toNonmortar.scatter(onNonmortar, trace);
  }

  /** P keeps the constants, so each row's values can be taken relative to one of them. */
  @Override
  public void applyToSum(double[] high, double[] low, double[] constant) {
    double[] otherOnes = fromOthers.gather(constant)[0];
    double[] ownOnes = toNonmortar.gather(constant)[0];
    double[] others = fromOthers.gather(high)[0];
    double[] own = toNonmortar.gather(high)[0];
    fromOthers.gather(low, onOthers);
    for (int row = 0; row < own.length; row++) {
      double level = own[row];
      for (int k = projection.start()[row];
          ownOnes[row] == 0 && k < projection.start()[row + 1];
          k++) {
        level = otherOnes[projection.index()[k]] == 0 ? level : others[projection.index()[k]];
      }
      double sum = ownOnes[row] * level - own[row];
      for (int k = projection.start()[row]; k < projection.start()[row + 1]; k++) {
        int column = projection.index()[k];
        sum +=
            projection.values()[k]
                * ((others[column] - otherOnes[column] * level) + onOthers[0][column]);
      }
      onNonmortar[0][row] = sum;
    }
    toNonmortar.scatter(onNonmortar, low);
  }

  @Override
  public void applyTransposed(double[] trace) {
    toNonmortar.take(trace, onNonmortar);
    Arrays.fill(onOthers[0], 0);
    projection.multiplyTransposed(1, onNonmortar[0], onOthers[0]);
    fromOthers.scatterAdd(onOthers, trace);
  }

  @Override
  public List<DofGroup> groups() {
    return groups;
  }

  /** Returns P = -D^-1 B on the other columns, with one diagonal block for each set of rows. */
  private static SparseMatrix projection(List<MortarRows> blocks, int copies, int others) {
    int entries =
        blocks.stream().mapToInt(NonmortarSubstitution::entries).reduce(0, Math::addExact);
    var p =
        new SparseMatrix(
            copies, others, new int[copies + 1], new int[entries], new double[entries]);
    int copy = 0;
    int other = 0;
    for (MortarRows rows : blocks) {
      int[] place = new int[rows.role().length];
      for (int column = 0; column < place.length; column++) {
        place[column] = rows.role()[column] < 0 ? other++ : -1;
      }
      for (int row : rows.role()) {
        if (row >= 0) {
          solveRow(rows.matrix(), row, place, p, copy++);
        }
      }
    }
    return p;
  }

  private static int entries(MortarRows rows) {
    int[] start = rows.matrix().start();
    int entries = 0;
    for (int row : rows.role()) {
      entries += row < 0 ? 0 : start[row + 1] - start[row] - 1;
    }
    return entries;
  }

  /** Writes the next row of P from a row of B. The places of the nonmortar columns are -1. */
  private static void solveRow(SparseMatrix b, int row, int[] place, SparseMatrix p, int copy) {
    int end = p.start()[copy];
    double diagonal = 0;
    for (int k = b.start()[row]; k < b.start()[row + 1]; k++) {
      int column = place[b.index()[k]];
      if (column < 0) {
        diagonal += b.values()[k];
      } else {
        p.index()[end] = column;
        p.values()[end++] = b.values()[k];
      }
    }
    for (int k = p.start()[copy]; k < end; k++) {
      p.values()[k] /= -diagonal;
    }
    p.start()[copy + 1] = end;
  }
}
