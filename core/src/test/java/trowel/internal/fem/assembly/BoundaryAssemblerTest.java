package trowel.internal.fem.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static trowel.internal.fem.assembly.SmallProblems.cell;
import static trowel.internal.fem.assembly.SmallProblems.dense;
import static trowel.internal.fem.assembly.SmallProblems.dirichlet;
import static trowel.internal.fem.assembly.SmallProblems.dofsAt;
import static trowel.internal.fem.assembly.SmallProblems.material;
import static trowel.internal.fem.assembly.SmallProblems.neumann;
import static trowel.internal.fem.assembly.SmallProblems.robin;

import java.util.List;
import org.junit.jupiter.api.Test;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.Meshes;
import trowel.internal.mesh.topology.Zones;
import trowel.internal.problem.BoundaryCondition;
import trowel.internal.util.Select;

/** Boundary integrals on the rectangle (0, 2) x (0, 1), whose facet 0 is its bottom. */
class BoundaryAssemblerTest {
  private static final Mesh RECTANGLE = cell(Shape.QUAD, 0, 0, 2, 0, 2, 1, 0, 1);

  private FunctionSpace space = FiniteElement.LINEAR.on(RECTANGLE);
  private FacetCoverage coverage = new FacetCoverage(RECTANGLE.boundary());

  @Test
  void neumannDataAreTestedWithTheTraces() {
    assertClose(load(assemble(neumann("ny < -0.5", "3*x"))), 2, 4, 0, 0);
    space = FiniteElement.QUADRATIC.on(RECTANGLE);
    double[] load = load(assemble(neumann("ny < -0.5", "3")));
    assertClose(Select.at(load, dofsAt(space, 0, 0, 1, 0, 2, 0, 1, 0.5)), 1, 4, 1, 0);
  }

  /** By the divergence theorem, the field (x, 2y, 3z) has the flux 6 out of the unit cube. */
  @Test
  void normalsPointOutwardsAndHaveUnitLength() {
    for (Shape shape : List.of(Shape.TET, Shape.HEX)) {
      space = FiniteElement.LINEAR.on(Meshes.unitBox(shape, 2, 3, 1).mesh());
      coverage = new FacetCoverage(space.mesh().boundary());
      BoundaryTerms terms = assemble(neumann("1", "x*nx + 2*y*ny + 3*z*nz"));
      assertClose(terms.outflow(new double[space.size()], new double[space.size()]), -6);
      assertClose(new double[] {terms.measures().get(0)}, 6);
    }
  }

  @Test
  void aRobinConditionAddsTheMassMatrixOfItsFacet() {
    BoundaryTerms terms = assemble(robin("ny < -0.5", "3", "5"));
    assertClose(bottomBlock(terms), 2, 1, 1, 2);
    assertClose(load(terms), 15, 15, 0, 0);
    double[] x = {0, 2, 2, 0};
    assertClose(terms.outflow(x, new double[x.length]), 3 * (2 - 10));
  }

  /** What is left is 0 < x < 1, where the two functions are 1 - x/2 and x/2. */
  @Test
  void aPartlyCoveredFacetIsIntegratedOverTheRest() {
    double low = 0.75 - 0.25 / Math.sqrt(3); // Gauss points of the right half
    double high = 1.5 - low;
    double[] basis = {1 - low, low, 1 - high, high};
    coverage.claim(0, 0.5, 0, new FacetCoverage.Rule(new double[] {0.5, 0.5}, basis));
    BoundaryTerms terms = assemble(robin("ny < -0.5", "12", "1"));
    assertClose(load(terms), 9, 3, 0, 0);
    assertClose(bottomBlock(terms), 7, 2, 2, 1);
    assertClose(new double[] {terms.measures().get(0)}, 1);
  }

  @Test
  void aCoveredFacetTakesNoCondition() {
    coverage.claim(0, 1, 0, null);
    assertClose(load(assemble(neumann("1", "2"))), 1, 1, 3, 3);
  }

  @Test
  void theFirstDirichletEntryWinsAtACorner() {
    DirichletValues fixed =
        assemble(dirichlet("nx > 0.5", "7 + y"), dirichlet("ny < -0.5", "1")).dirichlet();
    assertThat(fixed.dofs()).containsExactly(0, 1, 2);
    assertClose(fixed.values(), 1, 7, 8);
  }

  @Test
  void anUnknownOnAFacetIsFixedToTheMean() {
    space = FiniteElement.ROTATED_Q1.on(RECTANGLE);
    assertClose(assemble(dirichlet("ny < -0.5", "3*x^2")).dirichlet().values(), 4);
  }

  private BoundaryTerms assemble(BoundaryCondition... entries) {
    return new BoundaryAssembler(space.mesh().dimension())
        .assemble(space, Zones.NONE, List.of(material("1", "0", "0", entries)), coverage);
  }

  private double[] load(BoundaryTerms terms) {
    double[] load = new double[space.size()];
    terms.addTo(load);
    return load;
  }

  private double[] bottomBlock(BoundaryTerms terms) {
    SymmetricMatrix matrix = new GlobalMatrix(space, AssemblyPattern.of(space)).matrix();
    terms.addTo(matrix);
    return dense(matrix).block(new int[] {0, 1}, new int[] {0, 1}).values();
  }

  private static void assertClose(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-12));
  }
}
