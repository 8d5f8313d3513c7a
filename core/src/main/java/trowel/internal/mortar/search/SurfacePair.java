package trowel.internal.mortar.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.mortar.segment.SegmentSearch;
import trowel.internal.mortar.settings.PeriodicMap;

/**
 * The surfaces of two parts where they are near each other, and the searches that a {@link
 * ContactSearch} begins from. The pieces of {@link #searches} must be joined first, and then those
 * of {@link #unrefinedSearches}.
 */
public final class SurfacePair {
  /** Both surfaces before refinement, and the search between them. */
  record Unrefined(UnrefinedSurface first, UnrefinedSurface second, SegmentSearch search) {}

  final SegmentSearch search;

  /** The map of which the first surface is the image, if it is one. */
  final @Nullable PeriodicMap period;

  /** Whether the faces may have curved outlines, along which there are slivers. */
  final boolean mayHaveOutlines;

  private @Nullable Unrefined unrefined;
  private boolean coincides;

  SurfacePair(SegmentSearch search, boolean areBoxes, @Nullable PeriodicMap period) {
    this.period = period;
    this.search = search;
    mayHaveOutlines = search.own.dimension == 3 && !areBoxes;
  }

  public List<SegmentSearch> searches() {
    return List.of(search);
  }

  /**
   * The search between the meshes as they were given, if they are refined and gaps must be
   * measured.
   */
  public List<SegmentSearch> unrefinedSearches() {
    Unrefined given = unrefined();
    return given == null || given.search == search ? List.of() : List.of(given.search);
  }

  /** Returns null if all segments coincide and no outline can be shared, as between two boxes. */
  @Nullable Unrefined unrefined() {
    if (unrefined == null && !coincides) {
      MortarSegments near = search.segments();
      boolean isSelf = period == null && search.own.part == search.opposite.part;
      coincides = near.count() == 0 || (!mayHaveOutlines && !isSelf && near.allCoincide());
      if (!coincides) {
        UnrefinedSurface first = UnrefinedSurface.of(search.own);
        UnrefinedSurface second = UnrefinedSurface.of(search.opposite);
        boolean refined = first.surface() != search.own || second.surface() != search.opposite;
        unrefined =
            new Unrefined(
                first,
                second,
                refined ? search.between(first.surface(), second.surface()) : search);
      }
    }
    return unrefined;
  }
}
