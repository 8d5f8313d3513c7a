package trowel.internal.mortar.search;

import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.settings.PeriodicMap;
import trowel.internal.util.InputException;
import trowel.internal.util.Vector3;

/**
 * A half turn carries each of two faces onto the other, so the search finds each segment twice. The
 * source is taken to be the face that turns into its part, as it is for any lesser angle.
 */
final class HalfTurn {
  private HalfTurn() {}

  /**
   * Whether a facet that has a partner is an image of the source. Refuses one that the axis
   * crosses.
   */
  static boolean isSource(PeriodicMap map, ContactSurface surface, int facet) {
    Vector3 normal = surface.normalOf(facet);
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int corner = surface.start(facet); corner < surface.start(facet + 1); corner++) {
      double advance = map.advance(surface.vertex(corner), normal);
      least = Math.min(least, advance);
      greatest = Math.max(greatest, advance);
    }
    if (Math.min(-least, greatest) > 1e-4 * surface.size[facet]) {
      throw new InputException(
          map.origin()
              + ": a half turn needs the facets to end on its axis, and here some cross it; divide the face along the axis in the mesher");
    }
    return least + greatest < 0;
  }
}
