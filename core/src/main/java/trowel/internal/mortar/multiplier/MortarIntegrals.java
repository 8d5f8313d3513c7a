package trowel.internal.mortar.multiplier;

import java.util.stream.IntStream;
import trowel.internal.fem.element.ReferenceBasis;
import trowel.internal.fem.element.Tabulation;
import trowel.internal.mesh.cell.CellMap;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.util.Buckets;

/**
 * The local mortar matrices D_ab = (psi_a, phi_b) and M_ab = (psi_a, phi_b of the mortar facet),
 * integrated at the same points. The test function psi_a is the nonmortar vertex function phi_a, or
 * for segmentwise constant multipliers the indicator of where phi_a is the largest.
 */
public final class MortarIntegrals {
  static final int WIDTH = FacetOverlap.WIDTH;

  private static final Tabulation QUAD = Tabulation.of(Shape.QUAD, 2, ReferenceBasis.LINEAR);

  /** The stride between the rows of a block, which has a row for each test function. */
  public final int width;

  /** A block of D for each covered nonmortar facet. */
  final double[] nonmortar;

  /** A block of M for each segment. */
  public final double[] mortar;

  public MortarIntegrals(InterfaceSide side, boolean indicators, FacetOverlap overlap) {
    MortarSegments segments = side.segments;
    width = side.surface.dimension == 2 ? 2 : WIDTH;
    nonmortar = new double[width * width * side.facets.length];
    mortar = new double[width * width * segments.count()];
    for (int i = 0; i < side.facets.length; i++) {
      int n = side.surface.vertices(side.facets[i]);
      for (int p = side.start[i]; p < side.start[i + 1]; p++) {
        side.sample(p, overlap, indicators);
        double[] tests = indicators ? overlap.indicators(n) : overlap.ownValues;
        add(overlap, tests, n, overlap.ownValues, n, nonmortar, block(i));
        int m = segments.opposite().vertices(segments.facing()[p]);
        add(overlap, tests, n, overlap.oppositeValues, m, mortar, block(p));
      }
    }
    if (side.surface.dimension == 3) {
      correctDistortedFacets(side.surface, side.facets, nonmortar);
      correctDistortedFacets(segments.opposite(), segments.facing(), mortar);
    }
  }

  public int block(int index) {
    return width * width * index;
  }

  /** Adds the integrals of n test functions against m others, which are taken four at a time. */
  private void add(
      FacetOverlap overlap,
      double[] tests,
      int n,
      double[] others,
      int m,
      double[] blocks,
      int block) {
    double[] weight = overlap.weight;
    for (int a = 0, row = block, count = overlap.count; a < n; a++, row += width) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int q = 0, at = 0; q < count; q++, at += WIDTH) {
        double test = weight[q] * tests[at + a];
        s0 += test * others[at];
        s1 += test * others[at + 1];
        s2 += test * others[at + 2];
        s3 += test * others[at + 3];
      }
      blocks[row] += s0;
      blocks[row + 1] += s1;
      if (m > 2) {
        blocks[row + 2] += s2;
        blocks[row + 3] += m > 3 ? s3 : 0;
      }
    }
  }

  /**
   * No rule on the segments is exact for a distorted quadrilateral, but the patch test needs the
   * true integral of each vertex function. So a constant is added to each function that corrects
   * its integral. These constants cancel on any linear function, which the rules integrate exactly.
   */
  private void correctDistortedFacets(ContactSurface surface, int[] facetOfBlock, double[] blocks) {
    if (IntStream.range(0, surface.count).noneMatch(f -> isDistorted(surface, f))) {
      return;
    }
    Buckets byFacet = Buckets.of(facetOfBlock, surface.count);
    for (int f = 0; f < surface.count; f++) {
      if (byFacet.start()[f] < byFacet.start()[f + 1] && isDistorted(surface, f)) {
        correctIntegrals(surface.map(f), byFacet.get(f), blocks);
      }
    }
  }

  private void correctIntegrals(CellMap map, int[] indices, double[] blocks) {
    double[] missing = new double[WIDTH];
    double area = 0;
    for (int q = 0; q < QUAD.rule().count(); q++) {
      double weight = QUAD.rule().weights()[q] * map.jacobian(QUAD.rule().points()[q]);
      area += weight;
      for (int b = 0; b < WIDTH; b++) {
        missing[b] += weight * QUAD.values().get(b, q);
      }
    }
    for (int index : indices) {
      for (int k = 0; k < WIDTH * WIDTH; k++) {
        missing[k % WIDTH] -= blocks[block(index) + k];
      }
    }
    if (Math.abs(missing[0] + missing[1] + missing[2] + missing[3]) > 1e-11 * area) {
      return; // not wholly covered, or not plane
    }
    for (int index : indices) {
      for (int row = block(index); row < block(index + 1); row += WIDTH) {
        double test = blocks[row] + blocks[row + 1] + blocks[row + 2] + blocks[row + 3];
        for (int b = 0; b < WIDTH; b++) {
          blocks[row + b] += test * missing[b] / area;
        }
      }
    }
  }

  /** Whether a facet is a quadrilateral but no parallelogram. */
  public static boolean isDistorted(ContactSurface s, int f) {
    if (s.axis[f] >= 0 || s.vertices(f) != 4) {
      return false;
    }
    double twist = 0;
    for (int axis = 0, c = s.start(f); axis < 3; axis++) {
      twist += Math.abs(s.x(c, axis) - s.x(c + 1, axis) + s.x(c + 2, axis) - s.x(c + 3, axis));
    }
    return twist > 1e-9 * s.size[f];
  }
}
