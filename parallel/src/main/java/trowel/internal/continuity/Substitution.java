package trowel.internal.continuity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import trowel.internal.linalg.SparseMatrix;
import trowel.internal.mortar.MortarRows;
import trowel.internal.util.Select;

/**
 * The stage for rows that give each slave by itself, and leave the other unknowns alone: the slaves
 * become P times those. It carries only the others to the hosts, and only the slaves back.
 */
final class Substitution implements Stage {
  private final List<Site> sites = new ArrayList<>();

  /** With a row for each copy of a slave. */
  private final List<SparseMatrix> projections = new ArrayList<>();

  private final Channel masters;
  private final Channel slaves;
  private final double[][] onMasters;
  private final double[][] onSlaves;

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
      projections.add(projection(rows, others, Select.at(role, copies)));
    }
    masters = new Channel(trace, read);
    slaves = new Channel(trace, written);
    onMasters = masters.buffers();
    onSlaves = slaves.buffers();
  }

  @Override
  public void apply(double[] trace) {
    masters.gather(trace, onMasters);
    for (int k = 0; k < onSlaves.length; k++) {
      Arrays.fill(onSlaves[k], 0);
      projections.get(k).multiply(1, onMasters[k], onSlaves[k]);
    }
    slaves.scatter(onSlaves, trace);
  }

  @Override
  public void applyTransposed(double[] trace) {
    slaves.take(trace, onSlaves);
    for (int k = 0; k < onSlaves.length; k++) {

      Arrays.fill(onMasters[k], 0);
      projections.get(k).multiplyTransposed(1, onSlaves[k], onMasters[k]);
    }
    masters.scatterAdd(onMasters, trace);
  }

  @Override
  public List<Site> sites() {
    return sites;
  }

  /** P = -D^-1 B, on the other columns. */
  private static SparseMatrix projection(MortarRows rows, int[] others, int[] rowOfCopy) {
    SparseMatrix b = rows.matrix();
    int[] place = new int[b.columns()];
    for (int k = 0; k < others.length; k++) {
      place[others[k]] = k;
    }
    int[] start = new int[rowOfCopy.length + 1];
    int room = IntStream.of(rowOfCopy).map(row -> b.start()[row + 1] - b.start()[row] - 1).sum();
    int[] index = new int[room];
    double[] values = new double[room];
    for (int copy = 0, at = 0; copy < rowOfCopy.length; copy++) {
      double diagonal = 0;
      for (int p = b.start()[rowOfCopy[copy]]; p < b.start()[rowOfCopy[copy] + 1]; p++) {
        if (rows.role()[b.index()[p]] >= 0) {
          diagonal += b.values()[p];
        } else {
          index[at] = place[b.index()[p]];
          values[at++] = b.values()[p];
        }
      }
      for (int p = start[copy]; p < at; p++) {
        values[p] /= -diagonal;
      }
      start[copy + 1] = at;
    }
    return new SparseMatrix(rowOfCopy.length, others.length, start, index, values);
  }
}
