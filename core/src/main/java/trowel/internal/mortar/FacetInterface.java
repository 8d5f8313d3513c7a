package trowel.internal.mortar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import trowel.internal.element.Element;
import trowel.internal.element.FacetTrace;
import trowel.internal.linalg.SparseMatrix;
import trowel.internal.util.Doubles;
import trowel.internal.util.Ints;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * An interface between elements whose unknowns are means over facets. The jump has the mean 0 on
 * what is covered of each nonmortar facet, whose unknown is the row's slave unless another row
 * reads it too.
 *
 * <p>The trace on a facet is its mean and a slope. The true slope involves all unknowns of the
 * cell. For Crouzeix-Raviart elements in 2D, the slope of the neighbouring means stands in for it
 * on the mortar side: the operator J_m of Wang, "FETI-DP for mortar Crouzeix-Raviart".
 */
final class FacetInterface extends MortarInterface {
  /** An unknown that the rows read: the k-th of a facet's trace. */
  private record Column(Surface surface, int facet, int k) {}

  private final Element element;

  FacetInterface(long name, Side nonmortar, Side mortar, Element element, Overlap overlap) {
    super(name, nonmortar, mortar, overlap);
    this.element = element;
  }

  /** Whether the rows read the true trace on the i-th facet of a side. */
  static boolean isDeep(Side side, int i, boolean isMortar, Element element) {
    boolean reconstructs = element == Element.CROUZEIX_RAVIART && side.surface.dimension == 2;
    return !side.isWhole(i)
        || (isMortar && !(reconstructs && side.wholeBeyond(i, 0) + side.wholeBeyond(i, 1) > -2));
  }

  @Override
  public boolean isLoose() {
    return false;
  }

  @Override
  public MortarRows rows() {
    Entries entries = new Entries();
    for (int row = 0; row < nonmortar.facets.length; row++) {
      for (int piece = nonmortar.first[row]; piece < nonmortar.first[row + 1]; piece++) {
        nonmortar.sample(piece, overlap, false);
        addNonmortar(row, entries);
        addMortar(
            row, Arrays.binarySearch(mortar.facets, nonmortar.pieces.facing()[piece]), entries);
      }
    }
    return entries.rows();
  }

  @Override
  IntFunction<IntToDoubleFunction> multiplier(double[] lambda) {
    double[] onFacet = new double[nonmortar.facets.length];
    for (int i = 0, slave = 0; i < onFacet.length; i++) {
      onFacet[i] = hasSlave(i) ? lambda[slave++] : Double.NaN;
    }
    return i -> q -> onFacet[i];
  }

  private boolean hasSlave(int i) {
    return nonmortar.isWhole(i) && nonmortar.surface.readers(nonmortar.facets[i], 0) == 1;
  }

  private void addNonmortar(int row, Entries entries) {
    if (isDeep(nonmortar, row, false, element)) {
      addTrace(row, nonmortar.surface, nonmortar.facets[row], 1, overlap.own, entries);
    } else {
      entries.add(row, nonmortar.surface, nonmortar.facets[row], 0, integral(q -> 1));
    }
  }

  private void addMortar(int row, int i, Entries entries) {
    Surface surface = mortar.surface;
    int facet = mortar.facets[i];
    if (isDeep(mortar, i, true, element)) {
      addTrace(row, surface, facet, -1, overlap.opposite, entries);
      return;
    }
    // Each end's value lies on the line through the means on either side of it.
    double moment = integral(q -> overlap.opposite[WIDTH * q + 1] - 0.5);
    entries.add(row, surface, facet, 0, -integral(q -> 1));
    for (int end = 0; end < 2; end++) {
      if (mortar.wholeBeyond(i, end) >= 0) {
        int beyond = mortar.facets[mortar.wholeBeyond(i, end)];
        double share = surface.measure[facet] / (surface.measure[facet] + surface.measure[beyond]);
        double rise = (2 * end - 1) * moment * share * (mortar.wholeBeyond(i, 1 - end) < 0 ? 2 : 1);
        entries.add(row, surface, beyond, 0, -rise);
        entries.add(row, surface, facet, 0, rise);
      }
    }
  }

  private void addTrace(
      int row, Surface surface, int facet, int sign, double[] basis, Entries entries) {
    FacetTrace trace = surface.traces.get(facet);
    for (int k = 0; k < trace.dofs().length; k++) {
      int unknown = k;
      entries.add(
          row, surface, facet, k, sign * integral(q -> trace.value(unknown, basis, WIDTH * q)));
    }
  }

  /** Over the piece that was sampled last. */
  private double integral(IntToDoubleFunction atPoint) {
    double sum = 0;
    for (int q = 0; q < overlap.count; q++) {
      sum += overlap.weight[q] * atPoint.applyAsDouble(q);
    }
    return sum;
  }

  /** The entries of the rows, and the unknowns that they read. */
  private final class Entries {
    private final LongIndex addresses = new LongIndex(4 * nonmortar.facets.length);
    private final List<Column> columns = new ArrayList<>();
    private final Ints rowOf = new Ints();
    private final Ints columnOf = new Ints();
    private final Doubles values = new Doubles();

    void add(int row, Surface surface, int facet, int k, double value) {
      for (long copy : surface.copies(facet, k)) {
        if (addresses.add(copy) == columns.size()) {
          columns.add(new Column(surface, facet, k));
        }
      }
      rowOf.add(row);
      columnOf.add(addresses.find(surface.address(facet, k)));
      values.add(value);
    }

    MortarRows rows() {
      long[] sorted = addresses.sortedKeys();
      long[] original = new long[sorted.length];
      int[] role = new int[sorted.length];
      int[] place = new int[sorted.length];
      for (int c = 0; c < sorted.length; c++) {
        place[addresses.find(sorted[c])] = c;
        Column column = columns.get(addresses.find(sorted[c]));
        original[c] = column.surface.copies(column.facet, column.k)[0];
        role[c] = role(column);
      }
      SparseMatrix.Builder matrix =
          new SparseMatrix.Builder(nonmortar.facets.length, sorted.length);
      for (int e = 0; e < rowOf.size(); e++) {
        matrix.add(rowOf.get(e), place[columnOf.get(e)], values.get(e));
      }
      double[] positions = Select.at(nonmortar.surface.centre, nonmortar.facets, 3);
      return new MortarRows(
          name,
          matrix.build(),
          sorted,
          original,
          role,
          positions,
          true,
          SideRatios.of(nonmortar, mortar));
    }

    private int role(Column column) {
      int readers = column.surface.readers(column.facet, column.k);
      if (readers == FacetStates.FIXED) {
        return MortarRows.FIXED;
      }
      if (column.surface == nonmortar.surface) {
        int row = Arrays.binarySearch(nonmortar.facets, column.facet);
        return column.k == 0 && hasSlave(row) ? row : MortarRows.RIM;
      }
      boolean alone = readers == 1 && column.surface.copies(column.facet, column.k).length == 1;
      return alone ? MortarRows.OWN_MORTAR : MortarRows.MORTAR;
    }
  }
}
