package trowel.internal.mortar.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import trowel.internal.mortar.PlaneGrid;
import trowel.internal.mortar.PlaneGrid.Cells;

class MortarSegmentsTest {
  @Property(tries = 20, seed = "1")
  void segmentsAreTheIntersectionsOfFacetsAndTileBothSides(
      @ForAll long seed, @ForAll Cells own, @ForAll Cells other) {
    Random random = new Random(seed);
    PlaneGrid first = PlaneGrid.distorted(random, own);
    PlaneGrid second = PlaneGrid.distorted(random, other);
    MortarSegments found =
        MortarSegments.find(
            first.tilted().surface(0, List.of()),
            second.tilted().surface(1, List.of()),
            0.01,
            0,
            FacetOverlap.in(3, 1));
    for (int s = 0; s < found.count(); s++) {
      Geometry common =
          polygon(first, found.facet()[s]).intersection(polygon(second, found.facing()[s]));
      assertThat(found.measure()[s]).isCloseTo(common.getArea(), within(1e-13));
    }
    assertTile(found, first);
    assertTile(found.mirrored(), second);
  }

  /** The sizes before refinement are 1, so the limit widens each piece by about a facet. */
  @ParameterizedTest
  @CsvSource({"60, 55", "3, 80", "80, 3"})
  void thePiecesOfALargeSearchFindEachSegmentOnce(int own, int other) {
    ContactSurface first =
        PlaneGrid.square(own, 1, Cells.RISING_DIAGONALS).tilted().surface(0, List.of());
    ContactSurface second =
        PlaneGrid.square(other, 1, Cells.RISING_DIAGONALS).tilted().surface(1, List.of());
    var search = new SegmentSearch(first, second, 0.01, 0, FacetOverlap.in(3, 1));
    assertThat(search.pieces()).hasSizeGreaterThan(3);
    search.join(search.pieces().stream().map(piece -> piece.get().search()).toList());
    assertThat(search.segments().facet()).isSorted();
    for (MortarSegments found : List.of(search.segments(), search.segments().mirrored())) {
      double[] covered = new double[found.own().count];
      for (int s = 0; s < found.count(); s++) {
        covered[found.facet()[s]] += found.measure()[s];
      }
      assertThat(covered).containsExactly(found.own().measure, within(1e-12));
    }
  }

  private static void assertTile(MortarSegments found, PlaneGrid grid) {
    double[] covered = new double[grid.facets().size()];
    for (int s = 0; s < found.count(); s++) {
      covered[found.facet()[s]] += found.measure()[s];
    }
    for (int f = 0; f < covered.length; f++) {
      assertThat(covered[f]).isCloseTo(polygon(grid, f).getArea(), within(1e-11));
    }
  }

  private static Geometry polygon(PlaneGrid grid, int facet) {
    ConvexPolygon outline = new ConvexPolygon();
    for (int v : grid.facets().get(facet)) {
      outline.add(grid.xyz()[3 * v], grid.xyz()[3 * v + 1]);
    }
    return ConvexPolygonTest.geometry(outline);
  }
}
