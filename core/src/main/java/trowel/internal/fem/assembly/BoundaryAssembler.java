package trowel.internal.fem.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import trowel.internal.fem.space.FacetTrace;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.mesh.topology.Zones;
import trowel.internal.problem.Condition;
import trowel.internal.problem.Material;

/** Computes the {@link BoundaryTerms} of subdomains. An instance is not thread-safe. */
public final class BoundaryAssembler {
  private final OuterFacets[] byDegree;

  public BoundaryAssembler(int dimension) {
    byDegree = new OuterFacets[] {new OuterFacets(dimension, 1), new OuterFacets(dimension, 2)};
  }

  public BoundaryTerms assemble(
      FunctionSpace space, Zones zones, List<Material> materials, FacetCoverage coverage) {
    FiniteElement element = space.element();
    OuterFacets outer = byDegree[element.degree() - 1];
    DirichletValues dirichlet = new DirichletValues();
    List<BoundaryTerms.Natural> naturals = new ArrayList<>();
    SortedMap<Integer, Double> measures = new TreeMap<>();
    for (OuterFacets.Facet facet : outer.matched(space.mesh(), zones, materials, coverage)) {

      boolean exposed = coverage.isExposed(facet.index());
      if (!(facet.condition() instanceof Condition.Dirichlet fixed)) {
        FacetTrace trace = space.trace(facet.index());
        // The normal flux of a mixed element is constant on a facet, so its test function is too.
        boolean isConstant = element.isMixed() && facet.covered().isEmpty();
        naturals.add(integrate(outer, facet, isConstant ? trace.constant() : trace));
      } else if (exposed) {
        int[] dofs = space.on(facet.index());
        double[] values =
            element.isOnFacets()
                ? mean(outer, facet)
                : outer.atNodes(fixed.value(), facet.map(), dofs.length);
        for (int k = 0; k < dofs.length; k++) {
          dirichlet.fix(dofs[k], new DirichletValues.Value(facet.entry(), values[k]));
        }
      }
      if (exposed) {
        measures.merge(
            facet.entry(),
            (1 - coverage.fraction(facet.index())) * outer.measure(facet),
            Double::sum);
      }
    }
    return new BoundaryTerms(dirichlet, naturals, materials.get(0).boundaries().size(), measures);
  }

  private static double[] mean(OuterFacets outer, OuterFacets.Facet facet) {
    double measure = outer.measure(facet);
    double[] mean = {0};
    outer.integrate(facet, (weight, basis, at, g, c) -> mean[0] += weight / measure * g);
    return mean;
  }

  private static BoundaryTerms.Natural integrate(
      OuterFacets outer, OuterFacets.Facet facet, FacetTrace trace) {
    int n = trace.dofs().length;
    DenseMatrix matrix = new DenseMatrix(n, n);
    double[] load = new double[n];
    double level =
        facet.condition() instanceof Condition.Robin robin
            ? robin.ambient().constant().orElse(0)
            : 0;
    outer.integrate(
        facet,
        (weight, basis, at, g, c) -> {
          double[] values = trace.values(basis, at);
          for (int a = 0; a < n; a++) {
            double test = weight * values[a];
            load[a] += test * (g - c * level);
            for (int b = 0; b < n; b++) {
              matrix.add(a, b, test * c * values[b]);
            }
          }
        });
    boolean isRobin = DoubleStream.of(matrix.values()).anyMatch(entry -> entry != 0);
    return new BoundaryTerms.Natural(
        facet.entry(), trace.dofs(), isRobin ? matrix : null, load, level);
  }
}
