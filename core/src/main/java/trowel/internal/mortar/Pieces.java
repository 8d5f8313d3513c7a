package trowel.internal.mortar;

import java.util.function.IntConsumer;
import trowel.internal.mesh.BoxTree;
import trowel.internal.util.Buckets;
import trowel.internal.util.Doubles;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;

/**
 * The pieces into which the opposite facets divide those of a surface, in the order of the latter.
 *
 * @param gap of each piece, as a fraction of the larger facet's size before refinement
 */
record Pieces(
    Surface own, Surface opposite, int[] facet, int[] facing, double[] measure, double[] gap) {
  /** Facets face each other if their normals are opposite to within 45 degrees. */
  private static final double FACING = -0.707;

  /** Finds the pieces with a gap up to a limit. */
  static Pieces find(Surface s, Surface t, double limit, Overlap overlap) {
    int d = s.dimension;
    BoxTree tree = new BoxTree(d, t.bounds);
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
      double reach = limit * Math.max(largest, s.unrefined(f));
      if (s.axis[f] >= 0) { // the swept box is a box
        box[s.axis[f]] -= reach;
        box[d + s.axis[f]] += reach;
        tree.overlapping(box, candidate);
      } else {
        tree.swept(box, direction, reach, candidate);
      }
      for (int i = 0; i < candidates.size(); i++) {
        int g = candidates.get(i);
        double area = s.cosine(f, t, g) < FACING ? overlap.clip(s, f, t, g) : 0;
        double relative = overlap.gap / Math.max(s.unrefined(f), t.unrefined(g));
        if (area > 0 && relative <= limit && area > rounding(s, f, t, g)) {
          facet.add(f);
          facing.add(g);
          measure.add(area);
          gap.add(relative);
        }
      }
    }
    return new Pieces(s, t, facet.toArray(), facing.toArray(), measure.toArray(), gap.toArray());
  }

  int count() {
    return facet.length;
  }

  Pieces select(int[] pieces) {
    return pieces.length == count()
        ? this
        : new Pieces(
            own,
            opposite,
            Select.at(facet, pieces),
            Select.at(facing, pieces),
            Select.at(measure, pieces),
            Select.at(gap, pieces));
  }

  /** The pieces whose opposite facets have pieces among the other side's. */
  Pieces facingThoseOf(Pieces other) {
    boolean[] seen = new boolean[opposite.count];
    for (int g : other.facet) {
      seen[g] = true;
    }
    return select(Select.where(count(), p -> seen[facing[p]]));
  }

  /** Whether each piece looks the same from both sides. */
  boolean areParallel() {
    for (int p = 0; p < count(); p++) {
      if (!isParallel(p)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the two facets of a piece are parallel to within 1e-5. */
  private boolean isParallel(int piece) {
    return own.cosine(facet[piece], opposite, facing[piece]) < -1 + 5e-11;
  }

  /** The same pieces as the other side's, which they are if they are parallel. */
  Pieces mirrored() {
    int[] order = Buckets.of(facing, opposite.count).items();
    return new Pieces(
        /* own= */ opposite,
        /* opposite= */ own,
        Select.at(facing, order),
        Select.at(facet, order),
        Select.at(measure, order),
        Select.at(gap, order));
  }

  /** The distance between the two facets of a piece, as a length. */
  double distance(int piece) {
    return gap[piece] * Math.max(own.unrefined(facet[piece]), opposite.unrefined(facing[piece]));
  }

  /** The measure of a sliver that the rounding of coordinates can leave between two edges. */
  private static double rounding(Surface s, int f, Surface t, int g) {
    double size = Math.min(s.size[f], t.size[g]);
    double distance =
        Math.abs(s.centre[3 * f]) + Math.abs(s.centre[3 * f + 1]) + Math.abs(s.centre[3 * f + 2]);
    return (1e-12 * size + 2e-15 * distance) * (s.dimension == 2 ? 1 : size);
  }
}
