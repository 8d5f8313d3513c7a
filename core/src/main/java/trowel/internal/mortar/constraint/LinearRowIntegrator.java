package trowel.internal.mortar.constraint;

import trowel.internal.linalg.sparse.RowBuilder;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.multiplier.FacetMultipliers;
import trowel.internal.mortar.multiplier.InterfaceSide;
import trowel.internal.mortar.multiplier.MortarIntegrals;
import trowel.internal.mortar.multiplier.MultiplierFolding;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.SideRatios;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.util.Buckets;

/**
 * All that is needed to integrate the rows of a {@link LinearInterface}, or of one of its {@link
 * InterfacePieces}. In a piece, the multipliers of all other pieces have one number, which is that
 * of no row.
 *
 * @param positions three coordinates for each row
 * @param indicators whether the multipliers are constant round each node
 */
record LinearRowIntegrator(
    long key,
    InterfaceSide nonmortar,
    MultiplierFolding folding,
    MortarColumns columns,
    double[] positions,
    boolean dual,
    boolean indicators,
    SideRatios sides) {
  private static final int WIDTH = FacetOverlap.WIDTH;

  MortarRows rows(SparseMatrix matrix) {
    return new MortarRows(
        key,
        matrix,
        columns.addresses(),
        columns.original(),
        columns.role(),
        positions,
        dual,
        sides);
  }

  int count() {
    return positions.length / 3;
  }

  SparseMatrix matrix(FacetOverlap overlap) {
    MortarIntegrals integrals = new MortarIntegrals(nonmortar, indicators, overlap);
    FacetMultipliers local = new FacetMultipliers(nonmortar, folding, integrals, dual);
    Buckets slots = Buckets.of(local.multiplier, count() + 1);
    RowBuilder rows =
        new RowBuilder(count(), columns.addresses().length, 6 * nonmortar.segments.count());
    for (int row = 0; row < count(); row++) {
      for (int k = slots.start()[row]; k < slots.start()[row + 1]; k++) {
        addNonmortar(local, slots.items()[k], rows);
        addMortar(local, slots.items()[k], integrals, rows);
      }
      rows.endRow();
    }
    return rows.build();
  }

  private void addNonmortar(FacetMultipliers local, int slot, RowBuilder rows) {
    ContactSurface surface = nonmortar.surface;
    int facet = nonmortar.facets[slot / WIDTH];
    for (int corner = surface.start(facet), end = surface.start(facet + 1), at = WIDTH * slot;
        corner < end;
        corner++, at++) {
      if (local.products[at] != 0) {
        rows.add(columns.ofNonmortar()[surface.point[corner]], local.products[at]);
      }
    }
  }

  private void addMortar(
      FacetMultipliers local, int slot, MortarIntegrals integrals, RowBuilder rows) {

    int i = slot / WIDTH;
    double c0 = local.combination[WIDTH * slot];
    double c1 = local.combination[WIDTH * slot + 1];
    double c2 = local.combination[WIDTH * slot + 2];
    double c3 = local.combination[WIDTH * slot + 3];
    double[] blocks = integrals.mortar;
    int width = integrals.width;
    ContactSurface far = nonmortar.segments.opposite();
    int[] point = far.point;
    for (int segment = nonmortar.start[i]; segment < nonmortar.start[i + 1]; segment++) {
      int facing = nonmortar.segments.facing()[segment];
      int end = far.start(facing + 1);
      for (int corner = far.start(facing), at = integrals.block(segment);
          corner < end;
          corner++, at++) {
        double product = c0 * blocks[at] + c1 * blocks[at + width];
        if (width > 2) {
          product += c2 * blocks[at + 2 * width] + c3 * blocks[at + 3 * width];
        }
        rows.add(columns.ofMortar()[point[corner]], -product);
      }
    }
  }
}
