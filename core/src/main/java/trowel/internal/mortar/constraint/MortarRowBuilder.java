package trowel.internal.mortar.constraint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import trowel.internal.linalg.sparse.RowBuilder;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.FacetStates;
import trowel.internal.util.Doubles;
import trowel.internal.util.Ints;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/** Collects rows that read the unknowns of the facets' traces. */
final class MortarRowBuilder {
  /** An unknown that the rows read: the k-th of a facet's trace. */
  record Column(ContactSurface surface, int facet, int k) {
    int readers() {
      return surface.useCount(facet, k);
    }

    long[] copies() {
      return surface.copies(facet, k);
    }
  }

  private final LongIndex addresses = new LongIndex(64);
  private final List<Column> columns = new ArrayList<>();
  private final Ints rowOf = new Ints();
  private final Ints columnOf = new Ints();
  private final Doubles values = new Doubles();

  /** Returns the column, for {@link #add}, of the k-th unknown of a facet's trace. */
  int column(ContactSurface surface, int facet, int k) {
    for (long copy : surface.copies(facet, k)) {
      if (addresses.add(copy) == columns.size()) {
        columns.add(new Column(surface, facet, k));
      }
    }
    return addresses.find(surface.address(facet, k));
  }

  void add(int row, int column, double value) {
    rowOf.add(row);
    columnOf.add(column);
    values.add(value);
  }

  /**
   * The rows of an interface.
   *
   * @param positions three coordinates for each row
   * @param roles gives the role of each unknown that is not fixed
   */
  MortarRows build(
      MortarInterface source, double[] positions, boolean diagonal, ToIntFunction<Column> roles) {
    long[] sorted = addresses.sortedKeys();
    long[] original = new long[sorted.length];
    int[] role = new int[sorted.length];
    int[] place = new int[sorted.length];
    for (int c = 0; c < sorted.length; c++) {
      place[addresses.find(sorted[c])] = c;
      Column column = columns.get(addresses.find(sorted[c]));
      original[c] = column.copies()[0];
      role[c] = column.readers() == FacetStates.FIXED ? MortarRows.FIXED : roles.applyAsInt(column);
    }
    SparseMatrix terms =
        SparseMatrix.byRows(
            positions.length / 3,
            sorted.length,
            rowOf.toArray(),
            Select.at(place, columnOf.toArray()),
            values.toArray());
    RowBuilder matrix = new RowBuilder(terms.rows(), sorted.length, sorted.length);
    for (int row = 0; row < terms.rows(); row++) {
      matrix.add(1, terms, terms.start()[row], terms.start()[row + 1]);
      matrix.endRow();
    }
    return new MortarRows(
        source.key,
        matrix.build(),
        sorted,
        original,
        role,
        positions,
        diagonal,
        source.nonmortar.ratiosTo(source.mortar));
  }
}
