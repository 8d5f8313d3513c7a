package trowel.internal.mortar.segment;

import java.util.List;
import java.util.function.IntConsumer;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.util.Buckets;
import trowel.internal.util.Doubles;
import trowel.internal.util.Ints;
import trowel.internal.util.Keys;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;
import trowel.internal.util.Vector3;

/**
 * The mortar segments into which the opposite facets divide those of a surface, sorted by the own
 * facet. Segment s is the overlap of {@code facet[s]} with the opposite {@code facing[s]}.
 *
 * @param gap the greatest distance over each segment, divided by its {@link #largerSize}
 */
public record MortarSegments(
    ContactSurface own,
    ContactSurface opposite,
    int[] facet,
    int[] facing,
    double[] measure,
    double[] gap) {
  /** A gap below this share of the smaller facet is rounding. */
  public static final double ROUNDING = 1e-6;

  /**
   * Facets face each other if their normals are opposite to within 72 degrees, as those of two very
   * coarse cylinders may be.
   */
  private static final double FACING = -0.3;

  /** Finds the segments whose gap is at most {@code limit} times the larger facet, or a length. */
  public static MortarSegments find(
      ContactSurface s, ContactSurface t, double limit, double length, FacetOverlap overlap) {
    int d = s.dimension;
    BoxTree tree = t.tree();
    double largest = 0;
    for (double size : t.facets.unrefined()) {
      largest = Math.max(largest, size);
    }
    Ints candidates = new Ints();
    IntConsumer candidate = candidates::add;
    Ints facet = new Ints();
    Ints facing = new Ints();
    Doubles measure = new Doubles();
    Doubles gap = new Doubles();
    double[] box = new double[2 * d];
    double[] direction = new double[d];
    for (int f = 0; f < s.count; f++) {
      System.arraycopy(s.bounds, 2 * d * f, box, 0, 2 * d);
      System.arraycopy(s.normal, 3 * f, direction, 0, d);
      candidates.clear();
      double reach = Math.max(length, limit * Math.max(largest, s.unrefinedSize(f)));
      int axis = flatAxis(box);
      if (axis >= 0) { // the swept box is a box
        box[axis] -= reach;
        box[d + axis] += reach;
        tree.overlapping(box, candidate);
      } else {
        tree.swept(box, direction, reach, candidate);
      }
      for (int i = 0; i < candidates.size(); i++) {
        int g = candidates.get(i);
        double area = s.cosine(f, t, g) < FACING ? overlap.clip(s, f, t, g) : 0;
        double relative = overlap.gap / Math.max(s.unrefinedSize(f), t.unrefinedSize(g));
        if (area > 0
            && (relative <= limit || overlap.gap <= length)
            && area > rounding(s, f, t, g)) {
          facet.add(f);
          facing.add(g);
          measure.add(area);
          gap.add(relative);
        }
      }
    }
    return new MortarSegments(
        s, t, facet.toArray(), facing.toArray(), measure.toArray(), gap.toArray());
  }

  public int count() {
    return facet.length;
  }

  public MortarSegments select(int[] segments) {
    return segments.length == count()
        ? this
        : new MortarSegments(
            own,
            opposite,
            Select.at(facet, segments),
            Select.at(facing, segments),
            Select.at(measure, segments),
            Select.at(gap, segments));
  }

  /** Keeps the segments whose opposite facet also has a segment as seen from the other side. */
  public MortarSegments facingThoseOf(MortarSegments other) {
    boolean[] seen = new boolean[opposite.count];
    for (int g : other.facet) {
      seen[g] = true;
    }
    for (int g : facing) {
      if (!seen[g]) {
        return select(Select.where(count(), p -> seen[facing[p]]));
      }
    }
    return this;
  }

  /**
   * Keeps the segments that correspond to those chosen on the other side. Curved sides may see
   * different pairs of facets. A segment that only this side sees is kept if both its facets have a
   * chosen segment at about its distance: at least half of it, less 1% of the facet size.
   */
  public MortarSegments agreeingWith(MortarSegments other, boolean[] chosen) {
    LongIndex known = new LongIndex(other.count());
    double[] reach = new double[own.count];
    double[] oppositeReach = new double[opposite.count];
    for (int p = 0; p < chosen.length; p++) {
      int f = other.facing[p];
      int g = other.facet[p];
      known.add(DofAddress.of(f, g));
      double distance = chosen[p] ? 2 * other.distance(p) + 0.01 * other.smallerSize(p) : 0;
      reach[f] = Math.max(reach[f], distance);
      oppositeReach[g] = Math.max(oppositeReach[g], distance);
    }
    return select(
        Select.where(
            count(),
            p -> {
              int twin = known.find(DofAddress.of(facet[p], facing[p]));
              return twin >= 0
                  ? chosen[twin]
                  : distance(p) < Math.min(reach[facet[p]], oppositeReach[facing[p]]);
            }));
  }

  public boolean allCoincide() {
    for (int p = 0; p < count(); p++) {
      if (gap[p] == 0 ? !isParallel(p) : !coincides(p)) {
        return false;
      }
    }
    return true;
  }

  /** Whether each segment looks the same from both sides. */
  public boolean areParallel() {
    for (int p = 0; p < count(); p++) {
      if (!isParallel(p)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the two facets of a segment are parallel to within 1e-5. */
  public boolean isParallel(int segment) {
    return cosine(segment) < -1 + 5e-11;
  }

  /** The cosine of the angle between the normals of a segment's two facets. */
  public double cosine(int segment) {
    return own.cosine(facet[segment], opposite, facing[segment]);
  }

  /** Whether the two facets of a segment lie in one plane, to rounding. */
  public boolean coincides(int segment) {
    return isParallel(segment)
        && distance(segment) <= ROUNDING * smallerSize(segment) + own.rounding(facet[segment]);
  }

  /** The size of the smaller facet of a segment, before refinement. */
  public double smallerSize(int segment) {
    double a = own.unrefinedSize(facet[segment]);
    double b = opposite.unrefinedSize(facing[segment]);
    return a < b ? a : b;
  }

  public double largerSize(int segment) {
    double a = own.unrefinedSize(facet[segment]);
    double b = opposite.unrefinedSize(facing[segment]);
    return a > b ? a : b;
  }

  /** A key for a segment that does not depend on the cuts. */
  public long key(int segment) {
    return Keys.of(own.facetKey(facet[segment]), opposite.facetKey(facing[segment]));
  }

  /** The corners of a segment, on the own facet. */
  public List<Vector3> corners(int segment, FacetOverlap overlap) {
    return overlap.corners(own, facet[segment], opposite, facing[segment]);
  }

  /** The mean of a segment's corners. */
  public Vector3 centroid(int segment, FacetOverlap overlap) {
    return Vector3.mean(corners(segment, overlap));
  }

  /** The point of the opposite facet that faces a point of a segment. */
  public Vector3 across(int segment, Vector3 point) {
    double height = own.height(facet[segment], point, opposite, facing[segment]);
    return point.plus(height, own.normalOf(facet[segment]));
  }

  /** The same segments as seen from the other side. This is valid if all facets are parallel. */
  public MortarSegments mirrored() {
    int[] order = Buckets.of(facing, opposite.count).items();
    return new MortarSegments(
        /* own= */ opposite,
        /* opposite= */ own,
        Select.at(facing, order),
        Select.at(facet, order),
        Select.at(measure, order),
        Select.at(gap, order));
  }

  /** The distance between the two facets of a segment, as a length. */
  public double distance(int segment) {
    return gap[segment] * largerSize(segment);
  }

  /** The axis along which a box has no extent, or -1. */
  private static int flatAxis(double[] box) {
    for (int axis = 0, d = box.length / 2; axis < d; axis++) {
      if (box[axis] == box[d + axis]) {
        return axis;
      }
    }
    return -1;
  }

  /** The measure of a sliver that the rounding of coordinates can leave between two edges. */
  private static double rounding(ContactSurface s, int f, ContactSurface t, int g) {
    double size = Math.min(s.size[f], t.size[g]);
    return (1e-12 * size + s.rounding(f) / 2) * (s.dimension == 2 ? 1 : size);
  }
}
