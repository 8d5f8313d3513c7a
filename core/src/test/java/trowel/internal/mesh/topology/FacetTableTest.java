package trowel.internal.mesh.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.refine.UniformRefinement;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;

class FacetTableTest {
  @Property(tries = 16, seed = "1")
  void neighboursAreTheCellsWithTheSameFacet(
      @ForAll(supplier = CellShapes.class) Shape shape,
      @ForAll @IntRange(min = 1, max = 3) int intervals) {
    Mesh mesh = UniformRefinement.of(Meshes.unitBox(shape, intervals, 1, 2).mesh(), 1);
    Map<List<Long>, List<Integer>> expected = Meshes.cellsOfFacets(mesh);

    List<int[]> all = new ArrayList<>();
    for (int cell = 0; cell < mesh.cells().count(); cell++) {
      for (int side = 0; side < shape.facets().length; side++) {
        all.add(Meshes.facet(mesh, cell, side));
      }
    }
    int corners = all.get(0).length;
    var sought =
        new Buckets(
            IntStream.rangeClosed(0, all.size()).map(k -> corners * k).toArray(),
            Ints.concatenate(all));
    FacetTable table = new FacetTable(mesh.cells(), sought);
    CellNeighbours neighbours = table.neighbours();

    assertThat(table.overlap()).isEmpty();
    for (int cell = 0; cell < mesh.cells().count(); cell++) {
      for (int side = 0; side < neighbours.sides(); side++) {
        int[] facet = Meshes.facet(mesh, cell, side);
        List<Integer> cells = expected.get(Meshes.name(mesh, facet));
        assertThat(neighbours.beyond(cell, side))
            .isEqualTo(
                cells.size() == 1 ? CellNeighbours.OUTSIDE : cells.get(0) + cells.get(1) - cell);
        assertThat(table.found()[cell * neighbours.sides() + side] / neighbours.sides())
            .isEqualTo(cells.get(0));
      }
    }
  }
}
