package trowel.internal.continuity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import trowel.internal.linalg.SparseMatrix;
import trowel.internal.mortar.MortarRows;
import trowel.internal.util.Select;

/**
 * The stage for rows that give each slave by itself, and leave the other unknowns alone: the slaves
 * become P times those. It carries only the others to the hosts, and only the slaves back.
 */
final class Substitution implements Stage {
  private final List<Site> sites = new ArrayList<>();
  private final List<SparseMatrix> projections = new ArrayList<>();

  /** For each copy of a slave, its row. */
  private final List<int[]> rowsOf = new ArrayList<>();

  private final Channel masters;
  private final Channel slaves;
  private final double[][] onMasters;
  private final double[][] onSlaves;
  private final double[] work;

  /** Collective. */
  Substitution(Trace trace, List<MortarRows> blocks) {
    List<Site> read = new ArrayList<>();
    List<Site> written = new ArrayList<>();
    for (MortarRows rows : blocks) {
      int[] role = rows.role();
      int[] others = Select.where(role.length, column -> role[column] < 0);
      int[] copies = Select.where(role.length, column -> role[column] >= 0);
      sites.add(new Site(rows.name(), rows.columns()));
      read.add(new Site(rows.name(), Select.at(rows.columns(), others)));
      written.add(new Site(rows.name(), Select.at(rows.columns(), copies)));
      rowsOf.add(Select.at(role, copies));
      projections.add(projection(rows, others));
    }
    masters = new Channel(trace, read);
    slaves = new Channel(trace, written);
    onMasters = masters.buffers();
    onSlaves = slaves.buffers();
    work = new double[blocks.stream().mapToInt(MortarRows::count).max().orElse(0)];
  }

  @Override
  public void apply(double[] trace) {
    masters.gather(trace, onMasters);
    for (int k = 0; k < onSlaves.length; k++) {
      int[] rows = rowsOf.get(k);
      double[] values = onSlaves[k];
      SparseMatrix projection = projections.get(k);
      for (int copy = 0; copy < rows.length; copy++) {
        values[copy] = projection.dot(rows[copy], onMasters[k]);
      }
    }
    slaves.scatter(onSlaves, trace);
  }

  @Override
  public void applyTransposed(double[] trace) {
    slaves.take(trace, onSlaves);
    for (int k = 0; k < onSlaves.length; k++) {
      int[] rows = rowsOf.get(k);
      Arrays.fill(work, 0, projections.get(k).rows(), 0);
      for (int copy = 0; copy < rows.length; copy++) {
        work[rows[copy]] += onSlaves[k][copy];
      }
      Arrays.fill(onMasters[k], 0);
      projections.get(k).multiplyTransposed(1, work, onMasters[k]);
    }
    masters.scatterAdd(onMasters, trace);
  }

  @Override
  public List<Site> sites() {
    return sites;
  }

  /** P = -D^-1 B, on the other columns. */
  private static SparseMatrix projection(MortarRows rows, int[] others) {
    SparseMatrix b = rows.matrix();
    int[] place = new int[b.columns()];
    for (int k = 0; k < others.length; k++) {
      place[others[k]] = k;
    }
    int[] start = new int[b.rows() + 1];
    int[] index = new int[b.index().length - b.rows()];
    double[] values = new double[index.length];
    for (int row = 0, at = 0; row < b.rows(); row++) {
      double diagonal = 0;
      for (int p = b.start()[row]; p < b.start()[row + 1]; p++) {
        if (rows.role()[b.index()[p]] >= 0) {
          diagonal += b.values()[p];
        } else {
          index[at] = place[b.index()[p]];
          values[at++] = b.values()[p];
        }
      }
      for (int p = start[row]; p < at; p++) {
        values[p] /= -diagonal;
      }
      start[row + 1] = at;
    }
    return new SparseMatrix(b.rows(), others.length, start, index, values);
  }
}
