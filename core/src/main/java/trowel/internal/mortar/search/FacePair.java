package trowel.internal.mortar.search;

import java.util.Optional;
import java.util.function.IntPredicate;
import trowel.internal.mortar.search.ContactNote.Kind;
import trowel.internal.mortar.search.GapMeasure.Gap;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.util.Vector3;

/**
 * Two faces of different parts that lie opposite each other, and the decision whether they touch.
 * It is made for all their segments together, so that a contact has no holes, and a wedge that
 * opens from a line is no contact even where it is narrow.
 *
 * <p>Below, h is the size of the smaller facets and t the thickness of the thinner part.
 */
final class FacePair {
  /** A gap or an overlap below this share of h and of t is bridged without a note. */
  private static final double SLIGHT = 1e-3;

  // The widest gap that is taken for careless placing. Wider limits would close meant clearances.
  static final double FLAT_GAP = 0.01; // over t, and between planes over h
  private static final double CURVED_GAP = 0.003; // over h, between curved faces

  // The deepest overlap that is joined. Deeper limits would hide more faults of the model.
  private static final double FLAT_OVERLAP = 0.01; // over the larger facets, for parallel planes
  static final double CURVED_OVERLAP = 0.15; // over the larger facets, for all other faces
  private static final double OVERLAP_OF_THICKNESS = 0.25; // over t

  /** A clearance of more than this share of the radius is taken to be meant. */
  private static final double CLEARANCE = 0.03;

  /** A gap of more than this share of h is taken to be meant, if the parts touch elsewhere. */
  private static final double SLOT = 0.1;

  // The widest gap that earns a note. Wider limits would warn of more slots that are meant.
  private static final double NEAR_OF_SMALLER = 0.5; // a near miss, over h
  private static final double NEAR_OF_LARGER = 0.05; // or over the larger facets
  private static final double NEAR_OF_WIDTH = 0.25; // and over the width of the faces
  private static final double NEAR_LINE = 0.1; // along a line, over h

  // The least gap may lie between the sampled points, and be less by this multiple of the sag.
  private static final double MISSED_ON_EXACT = 0.25;
  private static final double MISSED_ON_FREE_FORM = 1.5;

  // Limits for the cosine between the two normals.
  private static final double NARROW_FLAT = -1 + 1e-6; // two facets of a flat, to 0.08 degrees
  private static final double PARALLEL = -Math.cos(0.02); // parallel planes, and no wedge
  private static final double OPPOSED = -Math.cos(Math.toRadians(30)); // a face, and no edge
  static final double SELF_FACING = -0.8; // a crack in one part, and no notch

  /** An overlap of more than this share of both thicknesses is that of the parts' far sides. */
  private static final double BACK_TO_BACK = 0.7;

  private final MortarSegments segments;
  private final SegmentSet all;
  private final Gap[] gaps;
  private final CadFaces first;
  private final CadFaces second;
  private final double smaller; // h, as a geometric mean over the area
  private final double larger; // the same for the larger facets

  private final double rounding;
  private final boolean flat;
  private final boolean parallel;

  private final int largest; // the segment of the greatest area

  private final Vector3 location;
  private final PooledFits fits;
  private final double firstThickness;
  private final double secondThickness;

  private double low = Double.POSITIVE_INFINITY; // the least gap
  private double high = Double.NEGATIVE_INFINITY; // the greatest gap

  private IntPredicate touches = segment -> false;
  private Optional<ContactNote> note = Optional.empty();
  private boolean touchesEverywhere;

  /** Decides for the segments between two faces. Pooling their fits may correct their gaps. */
  FacePair(GapMeasure measured, int[] members) {
    segments = measured.segments;
    gaps = measured.gaps;
    first = measured.first;
    second = measured.second;
    all = new SegmentSet(segments, members);
    smaller = Math.exp(all.mean(segment -> measured.logOfSize(segment, false)));
    larger = Math.exp(all.mean(segment -> measured.logOfSize(segment, true)));
    largest = all.least(segment -> -segments.measure()[segment]);
    int f = segments.facet()[largest];
    int g = segments.facing()[largest];
    rounding = MortarSegments.ROUNDING * smaller + first.surface.rounding(f);
    flat = first.kind(f) == CadFaces.Kind.PLANE && second.kind(g) == CadFaces.Kind.PLANE;
    parallel = flat && first.surface.cosine(f, second.surface, g) < PARALLEL;
    boolean fitted = !first.isExact(f) && !second.isExact(g);
    fits = fitted ? PooledFits.of(measured, all, SLIGHT * smaller) : PooledFits.NONE;
    for (int segment : members) {
      Gap gap = gaps[segment];
      low = gap.low() < low ? gap.low() : low;
      high = gap.high() > high ? gap.high() : high;
    }
    int noted = isUniform() ? largest : all.least(segment -> gaps[segment].low());
    location = segments.centroid(noted, measured.overlap);
    boolean exact = widest() <= rounding && fits.uncertainty() == 0;
    double reach = Math.max(larger, widest());
    firstThickness =
        exact ? smaller : WallThickness.behind(first.surface, f, reach, measured.overlap);
    secondThickness =
        exact ? smaller : WallThickness.behind(second.surface, g, reach, measured.overlap);
    if (!isBackToBack()) {
      decide();
    }
  }

  boolean touches(int segment) {
    return touches.test(segment);
  }

  /** Whether the faces touch wherever they lie opposite each other. */
  boolean touchesEverywhere() {
    return touchesEverywhere;
  }

  /** Whether they touch to rounding. */
  boolean isExact() {
    return touchesEverywhere && widest() <= rounding;
  }

  boolean isFlat() {
    return flat;
  }

  /** Whether the faces run side by side at a distance. */
  boolean isParallelGap() {
    return isUniform() && widest() > rounding && all.members.length > 2;
  }

  double uncertainty() {
    return fits.uncertainty();
  }

  /** A gap up to this size is only rounding. */
  double rounding() {
    return rounding;
  }

  Optional<ContactNote> note() {
    return note;
  }

  /** The note on two faces of one part. They get one only if they touch, since slots are common. */
  Optional<ContactNote> noteOnSelfContact() {
    boolean meets =
        touchesEverywhere
            && widest() <= FLAT_GAP * smaller
            && all.mean(segments::cosine) < SELF_FACING;
    return meets ? note(Kind.SELF, widest() <= rounding ? 0 : widest()) : Optional.empty();
  }

  /** Whether they are the far sides of two thin parts, which only seem to overlap. */
  boolean isBackToBack() {
    boolean oneWall = first.surface.part == second.surface.part;
    double across = oneWall ? thickness() : firstThickness + secondThickness;
    return -gaps[largest].low() > BACK_TO_BACK * across + fits.uncertainty();
  }

  /** Whether the parts themselves are clear of each other here, however their facets cross. */
  boolean isClear(int segment) {
    return !flat && gaps[segment].low() >= -SLIGHT * smaller - fits.uncertainty();
  }

  /** Whether these are planes that cut through each other, as two polygons on one curve do. */
  boolean crosses() {
    return touchesEverywhere && flat && !parallel && low < -SLIGHT * smaller;
  }

  /** Where other planes of the two parts cross, a narrow wedge is a part of the same contact. */
  void closeIfWedge() {
    if (flat && !parallel && widest() <= CURVED_OVERLAP * larger && !isBackToBack()) {
      joinAll(Optional.empty());
    }
  }

  /** Whether the faces are joined, with nothing to note. */
  boolean isPlainContact() {
    return touchesEverywhere && note.isEmpty();
  }

  /** Drops the decision and the note, for a pair that is only a seam between other pairs. */
  void dismiss() {
    touchesEverywhere = false;
    touches = segment -> false;
    note = Optional.empty();
  }

  /** Leaves a gap open. Parts that touch exactly elsewhere were not placed carelessly. */
  void presumeGapIsModelled() {
    if (touchesEverywhere && low > slight()) {
      touchesEverywhere = false;
      touches = segment -> false;
      note = note(Kind.NEAR_MISS, low);
    } else if (low > SLOT * smaller && note.filter(n -> n.kind() == Kind.NEAR_MISS).isPresent()) {
      note = note(Kind.CLEARANCE, low);
    }
  }

  private void decide() {
    double gapShare = flat ? FLAT_GAP : CURVED_GAP;
    double tolerated = Math.max(rounding, Math.min(gapShare * smaller, FLAT_GAP * thickness()));
    double overlapShare = parallel ? FLAT_OVERLAP : CURVED_OVERLAP;
    double deepest =
        Math.max(tolerated, Math.min(overlapShare * larger, OVERLAP_OF_THICKNESS * thickness()));
    // Faces that cross may have a gap of up to twice their overlap.
    if (low >= -deepest && high <= Math.max(tolerated, -2 * low)) {
      joinAll(noteOnJoining());
      return;
    }

    if (fits.someTouch()) {
      touches = segment -> gaps[segment].widest() == 0;
      note = note(Kind.UNCERTAIN, fits.uncertainty());
      return;
    }
    boolean hasPlane =
        first.kind(segments.facet()[largest]) == CadFaces.Kind.PLANE
            || second.kind(facing(largest)) == CadFaces.Kind.PLANE;
    IntPredicate coplanar =
        s -> segments.cosine(s) < NARROW_FLAT && segments.distance(s) <= slight();
    boolean mayHaveFlat = hasPlane && !parallel; // it may have been taken for part of a curved face
    boolean byVertices = !hasExactFaces() && fits.uncertainty() == 0;
    touches =
        s -> (mayHaveFlat && coplanar.test(s)) || (byVertices && gaps[s].widest() <= slight());
    note = noteOnLeavingOpen(tolerated);
  }

  private void joinAll(Optional<ContactNote> remark) {
    touchesEverywhere = true;
    touches = segment -> true;
    note = remark;
  }

  private Optional<ContactNote> noteOnJoining() {
    if (widest() > slight()) {
      return low < -high ? note(Kind.OVERLAP, -low) : note(Kind.BRIDGED, high);
    }
    if (gaps[largest].presumed()) {
      return note(
          Kind.UNCERTAIN, segments.distance(all.least(segment -> -segments.distance(segment))));
    }
    boolean tooThin = fits.uncertainty() > firstThickness + secondThickness;
    return tooThin || fits.doubtful() ? note(Kind.UNCERTAIN, fits.uncertainty()) : Optional.empty();
  }

  private Optional<ContactNote> noteOnLeavingOpen(double tolerated) {
    int nearest = all.least(segment -> gaps[segment].low());
    double sag = Math.max(first.sag(segments.facet()[nearest]), second.sag(facing(nearest)));
    double cosine = isUniform() ? all.mean(segments::cosine) : segments.cosine(nearest);
    boolean opposed = cosine < OPPOSED;
    if (high < 0 && isUniform()) {
      return flat ? Optional.empty() : note(Kind.OPEN_OVERLAP, -low);
    }
    if (isUniform()) {
      double width = first.surface.dimension == 2 ? all.area : Math.sqrt(all.area);
      boolean near =
          low <= Math.max(NEAR_OF_SMALLER * smaller, NEAR_OF_LARGER * larger)
              && low <= NEAR_OF_WIDTH * width;
      double curvature = 8 * sag / Math.pow(segments.largerSize(nearest), 2);
      boolean meant = !flat && low * curvature > CLEARANCE;
      return near && opposed
          ? note(meant ? Kind.CLEARANCE : Kind.NEAR_MISS, low)
          : Optional.empty();
    }

    double missed = tolerated + (hasExactFaces() ? MISSED_ON_EXACT : MISSED_ON_FREE_FORM) * sag;
    if (low <= missed && low >= -tolerated - sag) {
      return note(opposed ? Kind.LINE : Kind.EDGE, 0);
    }
    return low > 0 && low <= NEAR_LINE * smaller && opposed
        ? note(Kind.LINE, low)
        : Optional.empty();
  }

  private Optional<ContactNote> note(Kind kind, double gap) {
    return Optional.of(
        new ContactNote(kind, location.coordinates(first.surface.dimension), gap, widest()));
  }

  private boolean hasExactFaces() {
    return first.isExact(segments.facet()[largest]) && second.isExact(facing(largest));
  }

  private boolean isUniform() {
    return high - low <= Math.max(rounding, Math.min(Math.abs(low), Math.abs(high)))
        && low * high >= 0;
  }

  private double widest() {
    return Math.max(high, -low);
  }

  private double thickness() {
    return Math.min(firstThickness, secondThickness);
  }

  private double slight() {
    return Math.max(rounding, SLIGHT * Math.min(smaller, thickness()));
  }

  private int facing(int segment) {
    return segments.facing()[segment];
  }
}
