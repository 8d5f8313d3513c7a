package trowel.internal.mortar.multiplier;

import java.util.Arrays;
import trowel.internal.mortar.segment.FacetOverlap;

/**
 * Which {@link LinearMultipliers} lie on each covered nonmortar facet. A vertex with a multiplier
 * is called interior here.
 *
 * <p>The functions of the other vertices are folded, so that the multipliers add up to 1. On a
 * facet, interior vertex a has the multiplier psi_a + sum_b w_ab psi_b, where b runs over the other
 * vertices and sum_a w_ab = 1. The psi are the standard, dual or segmentwise constant functions.
 *
 * @param ofPoint the multiplier at each point of the surface, or -1
 * @param ofFacet for each covered facet with no interior vertex, the multiplier that takes the
 *     constant 1 there, and else -1
 */
public record MultiplierFolding(int[] ofPoint, int[] ofFacet) {
  private static final int WIDTH = FacetOverlap.WIDTH;

  /**
   * Writes the multipliers of the i-th covered facet to the slots from WIDTH * i on, and returns
   * their number.
   *
   * @param shares receives for each slot the weight w of each vertex function
   */
  int fold(InterfaceSide side, int i, int[] multipliers, double[] shares) {
    int first = side.surface.start(side.facets[i]);
    int n = side.surface.vertices(side.facets[i]);
    int slot = WIDTH * i;
    if (ofFacet[i] >= 0) {
      multipliers[slot] = ofFacet[i];
      Arrays.fill(shares, WIDTH * slot, WIDTH * slot + n, 1);
      return 1;
    }
    int[] point = side.surface.point;
    int interior = 0; // a bit for each interior vertex
    int count = 0;
    for (int v = 0; v < n; v++) {
      if (ofPoint[point[first + v]] >= 0) {
        interior |= 1 << v;
        count++;
      }
    }
    for (int v = 0; v < n; v++) {
      if (has(interior, v)) {
        multipliers[slot] = ofPoint[point[first + v]];
        for (int other = 0; other < n; other++) {
          shares[WIDTH * slot + other] =
              other == v
                  ? 1
                  : has(interior, other)
                      ? 0
                      : n < 4 ? 1.0 / count : onQuadrilateral(interior, other, v);
        }
        slot++;
      }
    }
    return count;
  }

  /** The weight w. Folding follows the edges if it can: on a square, a tensor product. */
  private static double onQuadrilateral(int interior, int from, int to) {
    int along = (has(interior, (from + 1) % 4) ? 1 : 0) + (has(interior, (from + 3) % 4) ? 1 : 0);
    boolean diagonal = to == (from + 2) % 4;
    return along == 0 ? 1 : diagonal ? 0 : 1.0 / along;
  }

  private static boolean has(int bits, int vertex) {
    return (bits >> vertex & 1) != 0;
  }
}
