package trowel.internal.mortar.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.search.GapMeasure.Gap;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.util.Buckets;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * What the geometry alone says about two parts that are near each other: which of their faces lie
 * opposite, how far apart, and whether they touch. It works on the meshes as they were given, so
 * every refinement of them has the same contacts.
 */
final class Proximity {
  /** A distance of up to this multiple of the facets' sags may be due to the faceting alone. */
  static final double SAG_MARGIN = 1.5;

  /** The facets of a seam face each other to within 60 degrees. */
  private static final double SEAM_FACING = -0.5;

  final MortarSegments segments;
  final CadFaces first;
  final CadFaces second;
  final List<FacePair> pairs = new ArrayList<>();

  private final GapMeasure measured;
  private final int[] pairOf;
  private final boolean[] touches;

  Proximity(
      MortarSegments segments, boolean firstIsBox, boolean secondIsBox, FacetOverlap overlap) {
    this.segments = segments;
    int[] apart = Select.where(segments.count(), segment -> !segments.coincides(segment));
    first = new CadFaces(segments.own(), firstIsBox, Select.at(segments.facet(), apart));
    second = new CadFaces(segments.opposite(), secondIsBox, Select.at(segments.facing(), apart));
    measured = new GapMeasure(segments, first, second, apart, overlap);
    LongIndex faces = new LongIndex(16);
    pairOf = new int[segments.count()];
    Arrays.setAll(
        pairOf,
        p ->
            faces.add(
                DofAddress.of(first.of(segments.facet()[p]), second.of(segments.facing()[p]))));
    Buckets members = Buckets.of(pairOf, faces.size());

    for (int pair = 0; pair < members.count(); pair++) {
      pairs.add(new FacePair(measured, members.get(pair)));
    }
    if (pairs.stream().anyMatch(FacePair::crosses)) {
      pairs.stream().filter(pair -> !pair.touchesEverywhere()).forEach(FacePair::closeIfWedge);
    }
    if (pairs.stream().anyMatch(FacePair::isExact)) {
      pairs.forEach(FacePair::presumeGapIsModelled);
    }
    touches = new boolean[segments.count()];
    for (int pair = 0; pair < pairs.size(); pair++) {
      FacePair both = pairs.get(pair);
      for (int k = members.start()[pair], end = members.start()[pair + 1]; k < end; k++) {
        touches[members.items()[k]] = both.touches(members.items()[k]);
      }
    }
    closeSeams(members);
  }

  /** The index of a segment's pair of faces. */
  int pairOf(int segment) {
    return pairOf[segment];
  }

  boolean touches(int segment) {
    return touches[segment];
  }

  /** The gap of the greatest size over a segment; negative for an overlap, and 0 for rounding. */
  double gap(int segment) {
    Gap gap = measured.gaps[segment];
    boolean none = gap.widest() <= pairs.get(pairOf[segment]).rounding();
    return none ? 0 : gap.high() >= -gap.low() ? gap.high() : gap.low();
  }

  double leastGap(int segment) {
    return measured.gaps[segment].low();
  }

  /**
   * Where a contact passes from one pair of faces to the next, the two meshes have different chords
   * of the common edge. Between the chords, a face lies opposite its partner's neighbour. Those
   * slivers are joined, or the contact would have holes.
   */
  private void closeSeams(Buckets members) {

    boolean[] firstTouches = inContact(first, segments.facet(), members);
    boolean[] secondTouches = inContact(second, segments.facing(), members);
    for (int pair = 0; pair < pairs.size(); pair++) {
      FacePair faces = pairs.get(pair);
      int[] all = members.get(pair);
      if (faces.isPlainContact()
          || !firstTouches[first.of(segments.facet()[all[0]])]
          || !secondTouches[second.of(segments.facing()[all[0]])]
          || faces.isBackToBack()) {
        continue;
      }
      int[] slivers = IntStream.of(all).filter(this::isWithinFaceting).toArray();
      if (slivers.length == all.length) {
        faces.dismiss();
      }
      for (int segment :
          faces.isParallelGap() && slivers.length < all.length ? new int[0] : slivers) {
        touches[segment] = true;
        measured.gaps[segment] = Gap.between(0, 0);
      }
    }
  }

  private boolean isWithinFaceting(int segment) {

    return segments.cosine(segment) < SEAM_FACING
        && segments.distance(segment) <= SAG_MARGIN * measured.sags(segment);
  }

  /** For each face, whether it is in plain contact with one of the other part. */
  private boolean[] inContact(CadFaces faces, int[] facetOfSegment, Buckets members) {
    boolean[] found = new boolean[faces.surface.count];
    for (int pair = 0; pair < pairs.size(); pair++) {
      int any = members.items()[members.start()[pair]];
      found[faces.of(facetOfSegment[any])] |= pairs.get(pair).isPlainContact();
    }
    return found;
  }
}
