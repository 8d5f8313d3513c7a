package trowel.internal.mortar.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.util.Buckets;
import trowel.internal.util.Select;

/** Carries the {@link Proximity} of two parts from the meshes as given to the refined segments. */
final class SegmentGaps {
  final Proximity proximity;
  final UnrefinedSurface first;
  final UnrefinedSurface second;

  private final MortarSegments segments;

  /** For each refined segment, the segment before refinement that it lies in, or -1. */
  private final int[] source;

  private final boolean hasGaps;

  /** Takes the refined segments. */
  SegmentGaps(
      MortarSegments segments,
      SurfacePair.Unrefined unrefined,
      IntPredicate isBox,
      FacetOverlap overlap) {
    this.segments = segments;
    first = unrefined.first();
    second = unrefined.second();
    proximity =
        new Proximity(
            unrefined.search().segments(),
            isBox.test(segments.own().part),
            isBox.test(segments.opposite().part),
            overlap);
    source = Select.range(0, segments.count());
    boolean refined = first.surface() != segments.own() || second.surface() != segments.opposite();
    hasGaps = refined || !proximity.pairs.stream().allMatch(FacePair::isExact);
    if (refined) {
      Buckets ofFacet = Buckets.of(proximity.segments.facet(), first.surface().count);
      Arrays.setAll(source, segment -> findSource(segment, ofFacet));
    }
  }

  List<FacePair> pairs() {
    return proximity.pairs;
  }

  /** False if {@link #gap} is 0 for every segment. */
  boolean hasGaps() {
    return hasGaps;
  }

  /** The index of a segment's pair of faces, or -1 if the unrefined meshes have no such segment. */
  int pairOf(int segment) {
    return source[segment] < 0 ? -1 : proximity.pairOf(source[segment]);
  }

  boolean touches(int segment) {
    return source[segment] >= 0 && proximity.touches(source[segment]);
  }

  /** See {@link Proximity#gap}. */
  double gap(int segment) {
    return source[segment] < 0 ? segments.distance(segment) : proximity.gap(source[segment]);
  }

  boolean isBackToBack(int segment) {
    return source[segment] >= 0 && pairs().get(pairOf(segment)).isBackToBack();
  }

  /** How deep the facets of a segment may cross although the parts themselves do not. */
  double harmlessCrossing(int segment) {
    if (source[segment] < 0 || !pairs().get(pairOf(segment)).isClear(source[segment])) {
      return 0;
    }
    double sags =
        proximity.first.sag(first.ancestor()[segments.facet()[segment]])
            + proximity.second.sag(second.ancestor()[segments.facing()[segment]]);
    return proximity.leastGap(source[segment]) < Proximity.SAG_MARGIN * sags ? sags : 0;
  }

  /** The outlines of the faces that some of the segments lie on. */
  OutlineSlivers outlines(int[] some) {
    return new OutlineSlivers(
        proximity.first,
        Select.at(first.ancestor(), Select.at(segments.facet(), some)),
        proximity.second,
        Select.at(second.ancestor(), Select.at(segments.facing(), some)));
  }

  /**
   * For each refined facet of one surface, its face if that is curved and some of the segments show
   * another faceting of it, and else -1.
   */
  int[] curvedFaces(boolean ofFirst, int[] some) {
    CadFaces faces = ofFirst ? proximity.first : proximity.second;
    int[] ancestor = (ofFirst ? first : second).ancestor();
    int[] facet = ofFirst ? segments.facet() : segments.facing();
    boolean[] curved = new boolean[faces.surface.count];
    for (int segment : some) {
      int f = ancestor[facet[segment]];
      if (faces.kind(f) != CadFaces.Kind.PLANE && !segments.isParallel(segment)) {
        curved[faces.of(f)] = true;
      }
    }
    int[] face = new int[ancestor.length];
    Arrays.setAll(face, f -> curved[faces.of(ancestor[f])] ? faces.of(ancestor[f]) : -1);
    return face;
  }

  /** Refinement moves curved facets, so another segment of the same faces may have to stand in. */
  private int findSource(int segment, Buckets ofFacet) {
    int f = first.ancestor()[segments.facet()[segment]];
    int g = second.ancestor()[segments.facing()[segment]];
    int found = -1;
    for (int k = ofFacet.start()[f]; k < ofFacet.start()[f + 1]; k++) {
      int candidate = ofFacet.items()[k];
      int facing = proximity.segments.facing()[candidate];
      if (facing == g) {
        return candidate;
      }
      if (proximity.second.of(facing) == proximity.second.of(g)
          && (found < 0 || proximity.segments.key(candidate) < proximity.segments.key(found))) {
        found = candidate;
      }
    }
    return found;
  }
}
