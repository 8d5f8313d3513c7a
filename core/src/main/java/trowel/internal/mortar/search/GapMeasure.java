package trowel.internal.mortar.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.util.Buckets;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Vector3;

/**
 * Measures the gap between the true surfaces of two parts over a segment, as opposed to the
 * distance between their facets. A negative gap is an overlap.
 *
 * <ul>
 *   <li>Between two exact faces, it is the sum of a point's signed distances from both.
 *   <li>Between an exact and a free-form face, it is the distance of the latter's vertices.
 *   <li>Between two free-form faces, one quadric is fitted to the nearby vertices of both, with an
 *       offset between the two sets.
 * </ul>
 */
final class GapMeasure {

  /** A flat strip is a chord of a round face if its vertices are this near it, over its size. */
  private static final double ON_CURVE = 1e-4;

  /** A fit leaves out the facets that turn by more, since a quadric cannot follow them. */
  private static final double WIDEST_TURN = 1.2 * CadFaces.SHARP;

  /**
   * The gap over one segment.
   *
   * @param misfit how far the vertices lie from a fitted surface, in the mean; 0 without a fit
   * @param sag how far that surface lies from a facet; 0 without a fit
   * @param presumed whether a flat strip had to be taken for a chord of the opposite curve
   */
  record Gap(double low, double high, double misfit, double sag, boolean presumed) {
    static Gap between(double low, double high) {
      return new Gap(low, high, 0, 0, false);
    }

    double widest() {
      return Math.max(high, -low);
    }
  }

  final MortarSegments segments;
  final CadFaces first;
  final CadFaces second;
  final FacetOverlap overlap;
  final Gap[] gaps; // of each segment; the decisions about contact may correct them

  /** The logarithm of each facet's size before refinement. */
  private final double[] firstLogs;

  private final double[] secondLogs;

  // The segments of each facet, which only fits need.
  private @Nullable Buckets segmentsOfFirst;
  private @Nullable Buckets segmentsOfSecond;

  /** The fits so far, by the opposite face and the larger facet: 2 f, or 2 g + 1 on the second. */
  private final Map<Long, Gap> fits = new HashMap<>();

  /** Measures the segments whose facets lie apart. The others have no gap. */
  GapMeasure(
      MortarSegments segments, CadFaces first, CadFaces second, int[] apart, FacetOverlap overlap) {
    this.segments = segments;
    this.first = first;
    this.second = second;
    this.overlap = overlap;
    firstLogs = logsOfSizes(first.surface);
    secondLogs = logsOfSizes(second.surface);
    gaps = new Gap[segments.count()];
    Arrays.fill(gaps, Gap.between(0, 0));
    for (int segment : apart) {
      gaps[segment] = of(segment);
    }
  }

  /** How far apart the faceting alone can put the two facets of a segment. */
  double sags(int segment) {
    return first.sag(segments.facet()[segment]) + second.sag(segments.facing()[segment]);
  }

  /** The logarithm of the size of a segment's larger or smaller facet, before refinement. */
  double logOfSize(int segment, boolean larger) {
    double a = firstLogs[segments.facet()[segment]];
    double b = secondLogs[segments.facing()[segment]];
    return (a > b) == larger ? a : b;
  }

  private static double[] logsOfSizes(ContactSurface surface) {
    double[] logs = new double[surface.count];
    for (int f = 0; f < logs.length; f++) {
      logs[f] = Math.log(surface.unrefinedSize(f));
    }
    return logs;
  }

  private Gap of(int segment) {
    int f = segments.facet()[segment];
    int g = segments.facing()[segment];
    if (first.isExact(f) && second.isExact(g)) {
      return isChord(first, f, second, g) || isChord(second, g, first, f)
          ? new Gap(0, 0, 0, 0, true)
          : betweenExactFaces(segment, f, g);
    }
    if (first.isExact(f) || second.isExact(g)) {
      return first.isExact(f) ? ofVertices(second, g, first, f) : ofVertices(first, f, second, g);
    }
    return first.surface.size[f] >= second.surface.size[g]
        ? fits.computeIfAbsent(DofAddress.of(second.of(g), 2 * f), key -> fit(true, f, g))
        : fits.computeIfAbsent(DofAddress.of(first.of(f), 2 * g + 1), key -> fit(false, g, f));
  }

  private Gap betweenExactFaces(int segment, int f, int g) {
    List<Vector3> corners = segments.corners(segment, overlap);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < 2 * corners.size(); i++) { // the corners, and the middles of the edges
      Vector3 point = corners.get(i / 2).plus(corners.get((i + 1) / 2 % corners.size())).times(0.5);
      double gap = first.distance(f, point) + second.distance(g, point);
      low = Math.min(low, gap);
      high = Math.max(high, gap);
    }
    return Gap.between(low, high);
  }

  private static boolean isChord(CadFaces flat, int f, CadFaces round, int g) {
    return flat.kind(f) == CadFaces.Kind.PLANE
        && flat.mayBeChord(f)
        && round.kind(g) == CadFaces.Kind.ROUND
        && ofVertices(flat, f, round, g).widest() < ON_CURVE * flat.surface.size[f];
  }

  /** The distances of the vertices of facet f from the exact face of facet g. */
  private static Gap ofVertices(CadFaces own, int f, CadFaces exact, int g) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int corner = own.surface.start(f); corner < own.surface.start(f + 1); corner++) {
      double gap = exact.distance(g, own.surface.vertex(corner));
      low = Math.min(low, gap);
      high = Math.max(high, gap);
    }
    return Gap.between(low, high);
  }

  /** Fits the vertices of the facets round f on its face, and of the facets opposite those. */
  private Gap fit(boolean onFirst, int f, int g) {
    CadFaces own = onFirst ? first : second;
    CadFaces other = onFirst ? second : first;
    if (segmentsOfFirst == null || segmentsOfSecond == null) {
      segmentsOfFirst = Buckets.of(segments.facet(), first.surface.count);
      segmentsOfSecond = Buckets.of(segments.facing(), second.surface.count);
    }
    Buckets segmentsOf = onFirst ? segmentsOfFirst : segmentsOfSecond;
    int[] facing = onFirst ? segments.facing() : segments.facet();
    Quadric.Frame frame = Quadric.Frame.on(own.surface, f);
    List<Quadric.Sample> samples = new ArrayList<>();
    LongIndex ownNodes = new LongIndex(16);
    LongIndex otherNodes = new LongIndex(16);
    for (int near : own.surface.facetsAround(f)) {
      if (own.of(near) != own.of(f) || own.surface.angle(f, near) > WIDEST_TURN) {
        continue;
      }
      own.surface.addVertices(near, ownNodes, point -> samples.add(sample(frame, point, false)));
      for (int segment : segmentsOf.get(near)) {
        if (other.of(facing[segment]) == other.of(g)) {
          other.surface.addVertices(
              facing[segment], otherNodes, point -> samples.add(sample(frame, point, true)));
        }
      }
    }
    Quadric quadric = Quadric.through(frame, samples);
    double squares = 0;
    double weights = 0;
    for (Quadric.Sample sample : samples) {
      squares += Math.pow(sample.weight() * quadric.misfit(sample), 2);
      weights += sample.weight() * sample.weight();
    }
    double sag = quadric.curvature() * frame.unit() * frame.unit() / 8;
    return new Gap(quadric.offset(), quadric.offset(), Math.sqrt(squares / weights), sag, false);
  }

  /** The weight falls with the cube of the distance, as the error of a quadric grows. */
  private static Quadric.Sample sample(Quadric.Frame frame, Vector3 point, boolean opposite) {
    double distance = frame.local(point).length();
    return new Quadric.Sample(point, 1 / (1 + 2 * distance * distance * distance), opposite);
  }
}
