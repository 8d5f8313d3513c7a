package trowel.internal.fem.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static trowel.internal.fem.assembly.SmallProblems.field;
import static trowel.internal.fem.assembly.SmallProblems.material;
import static trowel.internal.fem.assembly.SmallProblems.neumann;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.Meshes;
import trowel.internal.mesh.topology.Zones;
import trowel.internal.problem.BoundaryCondition;
import trowel.internal.problem.Condition;
import trowel.internal.problem.Material;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.InputException;

/** Many boundary entries on the unit square or cube. */
class BoundaryMatcherTest {
  private static final Condition ANY = new Condition.Neumann(field("1"));

  private long evaluations;

  private static List<OuterFacets.Facet> facets(
      Mesh mesh, Zones zones, List<BoundaryCondition> entries) {
    Material material = material("1", "0", "0", entries.toArray(BoundaryCondition[]::new));
    return new OuterFacets(mesh.dimension(), 1)
        .of(mesh, zones, List.of(material, material, material), new FacetCoverage(mesh.boundary()));
  }

  @ParameterizedTest
  @CsvSource({"TRIANGLE, 60", "HEX, 12"})
  void aFacetTakesTheFirstEntryWhoseGroupAndTestItPasses(Shape shape, int intervals) {
    Random random = new Random(1);
    Mesh mesh = Meshes.distorted(shape, intervals, random);
    List<Set<String>> groups = List.of(Set.of(), Set.of("a"), Set.of("a", "b"));
    List<BoundaryCondition> entries = new ArrayList<>();
    List<double[]> discs = new ArrayList<>();
    for (int e = 0; e < 200; e++) {
      double[] disc = {
        random.nextDouble(), random.nextDouble(), e == 150 ? 9 : random.nextDouble(0.1)
      };
      String test = "(x - %s)^2 + (y - %s)^2 < %s^2".formatted(disc[0], disc[1], disc[2]);
      discs.add(disc);
      entries.add(
          e == 150
              ? new BoundaryCondition("test", Set.of("b"), null, ANY)
              : new BoundaryCondition("test", groups.get(random.nextInt(3)), field(test), ANY));
    }
    for (OuterFacets.Facet facet : facets(mesh, new Zones(groups, groups), entries)) {
      Set<String> own = groups.get(mesh.boundary().zone()[facet.index()]);
      double[] centre = new double[mesh.dimension()];
      for (int vertex : mesh.facet(facet.index())) {
        for (int axis = 0; axis < mesh.dimension(); axis++) {
          centre[axis] +=
              mesh.coordinates()[mesh.dimension() * vertex + axis] / facet.map().shape().vertices();
        }
      }
      int expected =
          IntStream.range(0, entries.size())
              .filter(
                  e ->
                      entries.get(e).on().isEmpty()
                          || !Collections.disjoint(entries.get(e).on(), own))
              .filter(
                  e ->
                      Math.hypot(centre[0] - discs.get(e)[0], centre[1] - discs.get(e)[1])
                          < discs.get(e)[2])
              .findFirst()
              .orElse(-1);
      assertThat(facet.entry()).isEqualTo(expected);
    }
  }

  /** Trying all would take 900 evaluations for most of the facets. */
  @Test
  void aFacetIsTriedOnlyOnTheEntriesNearIt() {
    int n = 30;
    List<BoundaryCondition> entries = new ArrayList<>();
    for (int e = 0; e < n * n; e++) {
      ScalarField test =
          field(
              "near(z, 1) and abs(%s*x - %s.5) < 0.5 and abs(%s*y - %s.5) < 0.5"
                  .formatted(n, e % n, n, e / n));
      entries.add(new BoundaryCondition("test", Set.of(), new Counted(test), ANY));
    }
    var facets = facets(Meshes.unitBox(Shape.HEX, 2 * n, 2 * n, 1).mesh(), Zones.NONE, entries);
    assertThat(facets.stream().filter(facet -> facet.entry() >= 0)).hasSize(4 * n * n);
    assertThat(evaluations).isLessThan(40L * facets.size());
  }

  @Test
  void aTestWithoutAValueIsRefusedUnlessAnEarlierEntryTakesTheFacet() {
    Mesh mesh = Meshes.unitBox(Shape.QUAD, 50, 50).mesh();
    List<BoundaryCondition> entries =
        new ArrayList<>(Collections.nCopies(9, neumann("x > 2", "1")));
    entries.add(neumann("sqrt(x - 0.5) > 1", "1"));
    assertThatThrownBy(() -> facets(mesh, Zones.NONE, entries))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("finite");
    entries.add(0, neumann("x < 0.5", "1"));
    assertThat(facets(mesh, Zones.NONE, entries).stream().filter(facet -> facet.entry() == 0))
        .hasSize(100);
  }

  private final class Counted implements ScalarField {
    private final ScalarField field;

    Counted(ScalarField field) {
      this.field = field;
    }

    @Override
    public String origin() {
      return field.origin();
    }

    @Override
    public OptionalDouble constant() {
      return field.constant();
    }

    @Override
    public boolean mayJump() {
      return true;
    }

    @Override
    public void evaluate(PointBatch points, double[] values) {
      evaluations += points.count();
      field.evaluate(points, values);
    }

    @Override
    public boolean vanishesIn(double[] box) {
      evaluations++;
      return field.vanishesIn(box);
    }
  }
}
