package trowel.internal.mortar;

import java.util.Arrays;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/** The unknowns that the rows of an interface read or write, each copy a column. */
final class Columns {
  final long[] addresses;
  final long[] original;
  final int[] role;

  /**
   * The column of each corner of the nonmortar and of the mortar surface that is in the contact.
   */
  final int[] ofNonmortar;

  final int[] ofMortar;

  Columns(Side nonmortar, Side mortar, int[] slaves) {
    Surface near = nonmortar.surface;
    Surface far = mortar.surface;
    int[] nearRole = new int[near.nodeCount()];
    Arrays.fill(nearRole, MortarRows.RIM);
    for (int row = 0; row < slaves.length; row++) {
      nearRole[slaves[row]] = row;
    }
    int[] farRole = new int[far.nodeCount()];
    Arrays.fill(farRole, MortarRows.MORTAR);
    for (int node : mortar.interiorNodes()) {
      farRole[node] =
          far.copies(far.cornerAt(node)) != null ? MortarRows.MORTAR : MortarRows.OWN_MORTAR;
    }
    int[] nearCorners = corners(near, nonmortar.facets);
    int[] farCorners = corners(far, nonmortar.pieces.facing());
    LongIndex all = new LongIndex(nearCorners.length + farCorners.length);
    for (int corner : nearCorners) {
      addCopies(near, corner, all);
    }
    for (int corner : farCorners) {
      addCopies(far, corner, all);
    }
    addresses = all.sortedKeys();
    original = addresses.clone();
    role = new int[addresses.length];
    ofNonmortar = describe(near, nearCorners, nearRole);
    ofMortar = describe(far, farCorners, farRole);
  }

  private static int[] corners(Surface surface, int[] facets) {
    boolean[] used = new boolean[surface.count];
    for (int f : facets) {
      used[f] = true;
    }
    return Select.where(surface.node.length, corner -> used[surface.facetOf[corner]]);
  }

  private static void addCopies(Surface surface, int corner, LongIndex all) {
    all.add(surface.address(corner));
    long[] copies = surface.copies(corner);
    if (copies != null) {
      for (long copy : copies) {
        all.add(copy);
      }
    }
  }

  private int[] describe(Surface surface, int[] corners, int[] roleOfNode) {
    int[] column = new int[surface.node.length];
    for (int corner : corners) {
      int node = surface.node[corner];
      column[corner] = Arrays.binarySearch(addresses, surface.address(corner));
      role[column[corner]] = surface.isFixed(corner) ? MortarRows.FIXED : roleOfNode[node];
      long[] copies = surface.copies(corner);
      if (copies != null) {
        for (long copy : copies) {
          int at = Arrays.binarySearch(addresses, copy);
          role[at] = role[column[corner]];
          original[at] = copies[0];
        }
      }
    }
    return column;
  }
}
