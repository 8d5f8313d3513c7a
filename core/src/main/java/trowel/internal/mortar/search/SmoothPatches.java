package trowel.internal.mortar.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.mortar.segment.ContactFacets;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.Select;

/**
 * Divides the touching facets of a surface into smooth patches, across which the flux is
 * continuous. A patch ends at a kink and where the material changes. A turn of less than 40 degrees
 * is no kink but the faceting of a curve, unless it bounds a plane of several facets that the other
 * side shares. No turn within one curved face of the CAD model is a kink.
 */
final class SmoothPatches {
  private static final double KINK = Math.cos(Math.toRadians(40)); // ends a patch
  private static final double BEND = Math.cos(Math.toRadians(1)); // ends a plane
  private static final double PLANE = Math.cos(1e-4); // is still in one plane
  private static final double ONE_DIFFUSION = 0.01; // the relative change within one material

  private final ContactSurface surface;
  private final boolean[] touches;
  private final int @Nullable [] curvedFaces;
  private final int[] patch;
  private final boolean[] curved;

  /**
   * Divides the segments' own surface. Seen from the other side, a few more facets may touch.
   *
   * @param curvedFaces see {@link SegmentGaps#curvedFaces}; null if there are none
   */
  SmoothPatches(MortarSegments segments, MortarSegments back, int @Nullable [] curvedFaces) {
    this.curvedFaces = curvedFaces;
    surface = segments.own();
    touches = new boolean[surface.count];
    for (int f : segments.facet()) {
      touches[f] = true;
    }
    for (int f : back.facing()) {
      touches[f] = true;
    }
    int[] smooth = connect(KINK, new int[surface.count]);
    boolean bent = false;
    for (boolean turns : turning(smooth)) {
      bent |= turns;
    }
    patch = bent ? connect(KINK, planes(segments)) : smooth;
    curved = turning(patch);
  }

  int of(int facet) {
    return patch[facet];
  }

  /** A key for a facet's patch that does not depend on the cuts. */
  long key(int facet) {
    return IntStream.range(0, patch.length)
        .filter(f -> patch[f] == patch[facet])
        .mapToLong(surface::facetKey)
        .sum();
  }

  boolean isCurved(int facet) {
    return curved[patch[facet]];
  }

  /** Labels the facets of each shared plane by a number of its own, and all others by -1. */
  private int[] planes(MortarSegments segments) {
    int[] plane = connect(BEND, new int[surface.count]);
    boolean[] unshared = turning(plane);
    for (int p = 0; p < segments.count(); p++) {
      int f = segments.facet()[p];
      unshared[plane[f]] |= surface.cosine(f, segments.opposite(), segments.facing()[p]) > -PLANE;
    }
    double[] facets = new double[surface.count]; // as many as there were before refinement
    for (int f = 0; f < surface.count; f++) {
      facets[plane[f]] +=
          Math.pow(surface.size[f] / surface.unrefinedSize(f), surface.dimension - 1);
    }
    boolean[] hasInterior = new boolean[surface.count];
    for (int node = 0; node < surface.nodeCount(); node++) {
      int[] around = Select.at(plane, Select.at(surface.facetOf, surface.corners.get(node)));
      boolean enclosed = around.length >= surface.dimension;
      for (int label : around) {
        enclosed &= label == around[0];
      }
      hasInterior[around[0]] |= enclosed;
    }
    double several = Math.pow(2, surface.dimension - 1) * (1 - 1e-9);
    int[] label = new int[surface.count];
    for (int f = 0; f < surface.count; f++) {
      int p = plane[f];
      label[f] = !unshared[p] && hasInterior[p] && facets[p] >= several ? p : -1;
    }
    return label;
  }

  /** For each group of facets, labelled with its first, whether it leaves that facet's plane. */
  private boolean[] turning(int[] group) {
    boolean[] turns = new boolean[surface.count];
    for (int f = 0; f < surface.count; f++) {
      turns[group[f]] |= surface.cosine(f, surface, group[f]) < PLANE;
    }
    return turns;
  }

  /** Joins neighbours of one label and one material that turn by less than an angle. */
  private int[] connect(double cosine, int[] label) {
    DisjointSets sets = new DisjointSets(surface.count);
    boolean alike = areAlike(label);
    int[] start = surface.corners.start();
    int[] corners = surface.corners.items();
    for (int node = 0; node < surface.nodeCount(); node++) {
      for (int i = start[node] + 1; i < start[node + 1]; i++) {
        int f = surface.facetOf[corners[i]];
        for (int j = start[node]; j < i && touches[f]; j++) {
          int g = surface.facetOf[corners[j]];
          if (alike && touches[g]) {
            sets.join(f, g);
            break;
          }
          if (touches[g]
              && label[f] == label[g]
              && (surface.cosine(f, surface, g) > cosine || (cosine == KINK && isOneCurve(f, g)))
              && isOneMaterial(f, g)) {
            sets.join(f, g);
          }
        }
      }
    }
    int[] group = new int[surface.count];
    Arrays.setAll(group, sets::find);
    return group;
  }

  /**
   * Whether all touching facets have one direction, zone and label, so that any two neighbours are
   * joined.
   */
  private boolean areAlike(int[] label) {
    int[] zone = surface.facets.zone();
    for (int f = 0, first = -1; f < surface.count; f++) {
      if (touches[f]) {
        first = first < 0 ? f : first;
        if (zone[f] != zone[first]
            || label[f] != label[first]
            || surface.cosine(f, surface, first) < PLANE) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isOneCurve(int f, int g) {
    return curvedFaces != null && curvedFaces[f] >= 0 && curvedFaces[f] == curvedFaces[g];
  }

  private boolean isOneMaterial(int f, int g) {
    ContactFacets facets = surface.facets;
    return facets.zone()[f] == facets.zone()[g]
        || Math.abs(facets.diffusion()[f] / facets.diffusion()[g] - 1) < ONE_DIFFUSION;
  }
}
