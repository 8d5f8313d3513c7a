package trowel.internal.mortar.constraint;

import java.util.Arrays;
import java.util.function.LongToIntFunction;
import trowel.internal.mortar.multiplier.InterfaceSide;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Ints;
import trowel.internal.util.LongIndex;

/**
 * The columns of a {@link LinearInterface}, as {@link MortarRows} describes them.
 *
 * @param ofNonmortar the column of each point of the nonmortar surface that is in the contact
 * @param ofMortar the same for the mortar surface
 */
public record MortarColumns(
    long[] addresses, long[] original, int[] role, int[] ofNonmortar, int[] ofMortar) {
  static MortarColumns of(InterfaceSide nonmortar, InterfaceSide mortar, int[] eliminated) {
    ContactSurface near = nonmortar.surface;
    ContactSurface far = mortar.surface;
    int[] nearRole = new int[near.nodeCount()];
    Arrays.fill(nearRole, MortarRows.RIM);
    for (int row = 0; row < eliminated.length; row++) {
      nearRole[eliminated[row]] = row;
    }
    int[] farRole = new int[far.nodeCount()];
    Arrays.fill(farRole, MortarRows.MORTAR);
    for (int node : mortar.interiorNodes()) {
      farRole[node] =
          far.copies(far.cornerAt(node)) != null ? MortarRows.MORTAR : MortarRows.OWN_MORTAR;
    }
    int[] nearCorners = corners(near, nonmortar.facets);
    int[] farCorners = corners(far, nonmortar.segments.facing());
    LongIndex all = new LongIndex(nearCorners.length + farCorners.length);
    addCopies(near, nearCorners, all);
    addCopies(far, farCorners, all);
    long[] addresses = all.sortedKeys();
    int[] place = new int[addresses.length];
    for (int column = 0; column < place.length; column++) {
      place[all.find(addresses[column])] = column;
    }
    var columns =
        new MortarColumns(
            addresses,
            addresses.clone(),
            new int[addresses.length],
            new int[near.facets.dofs().length],
            new int[far.facets.dofs().length]);
    LongToIntFunction columnOf = address -> place[all.find(address)];
    columns.describe(near, nearCorners, nearRole, columnOf, columns.ofNonmortar);
    columns.describe(far, farCorners, farRole, columnOf, columns.ofMortar);
    return columns;
  }

  void encode(Encoder out) {
    out.putLongs(addresses).putLongs(original).putInts(role).putInts(ofNonmortar).putInts(ofMortar);
  }

  static MortarColumns decode(Decoder in) {
    return new MortarColumns(
        in.getLongs(), in.getLongs(), in.getInts(), in.getInts(), in.getInts());
  }

  /** Returns one corner for each point of some facets. */
  private static int[] corners(ContactSurface surface, int[] facets) {
    boolean[] seen = new boolean[surface.facets.dofs().length];
    Ints corners = new Ints(new int[0], seen.length);
    for (int f : facets) {
      for (int corner = surface.start(f), end = surface.start(f + 1); corner < end; corner++) {
        if (!seen[surface.point[corner]]) {
          seen[surface.point[corner]] = true;
          corners.add(corner);
        }
      }
    }
    return corners.toArray();
  }

  private static void addCopies(ContactSurface surface, int[] corners, LongIndex all) {
    for (int corner : corners) {
      all.add(surface.address(corner));
      long[] copies = surface.copies(corner);
      for (int k = 0; copies != null && k < copies.length; k++) {
        all.add(copies[k]);
      }
    }
  }

  private void describe(
      ContactSurface surface,
      int[] corners,
      int[] roleOfNode,
      LongToIntFunction columnOf,
      int[] column) {
    for (int corner : corners) {
      int node = surface.node[corner];
      int point = surface.point[corner];
      column[point] = columnOf.applyAsInt(surface.address(corner));
      int usual = roleOfNode[node];
      boolean isOwnRim =
          (usual == MortarRows.RIM || usual == MortarRows.MORTAR) && surface.isAlone(corner);
      role[column[point]] =
          surface.isFixed(corner) ? MortarRows.FIXED : isOwnRim ? MortarRows.OWN_RIM : usual;
      long[] copies = surface.copies(corner);
      if (copies != null) {
        for (long copy : copies) {
          int at = columnOf.applyAsInt(copy);
          role[at] = role[column[point]];
          original[at] = copies[0];
        }
      }
    }
  }
}
