package trowel.internal.fem.assembly;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import trowel.internal.fem.element.ReferenceBasis;
import trowel.internal.fem.element.Tabulation;
import trowel.internal.mesh.cell.CellMap;
import trowel.internal.mesh.cell.LagrangeBasis;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.MeshBoundary;
import trowel.internal.mesh.topology.Zones;
import trowel.internal.problem.BoundaryCondition;
import trowel.internal.problem.Condition;
import trowel.internal.problem.FieldSampler;
import trowel.internal.problem.Material;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.Buckets;
import trowel.internal.util.Select;
import trowel.internal.util.Vector3;

/**
 * Finds the boundary facets that other parts do not cover, and evaluates the boundary conditions on
 * them. An instance is not thread-safe.
 */
public final class OuterFacets {

  /**
   * A boundary facet that is wholly or partly uncovered.
   *
   * @param entry the first boundary entry that matches it, or -1
   * @param condition the condition of that entry; null means zero flux
   * @param covered quadrature rules on the portions that other parts cover
   */
  public record Facet(
      int index,
      CellMap map,
      int entry,
      @Nullable Condition condition,
      List<FacetCoverage.Rule> covered) {}

  /** Receives the quadrature points of a facet. */
  public interface Visitor {
    /**
     * The values of the facet's vertex functions are in {@code basis} from the offset on. The
     * condition is a grad u . n = g - c u, or u = g on a Dirichlet facet.
     */
    void visit(double weight, double[] basis, int offset, double g, double c);
  }

  /** Points of a facet, where its vertex functions are in {@code basis} from the first point on. */
  record OnFacet(int facet, double[] basis, int first) implements PointBatch.Site {}

  private static final int UNMATCHED = -1;

  private final FieldSampler sampler;
  private final Map<Shape, Tabulation> tables = new EnumMap<>(Shape.class);
  private final int degree;
  private final IdentityHashMap<List<BoundaryCondition>, BoundaryMatcher> matchers =
      new IdentityHashMap<>();
  private final PointBatch centres = new PointBatch();
  private final PointBatch points = new PointBatch();
  private final double[] g = new double[PointBatch.CAPACITY];
  private final double[] c = new double[PointBatch.CAPACITY];

  public OuterFacets(int dimension, int elementDegree) {
    degree = 2 * elementDegree + 1;
    sampler = new FieldSampler(dimension);
  }

  public List<Facet> of(Mesh mesh, Zones zones, List<Material> materials, FacetCoverage coverage) {
    return facets(mesh, zones, materials, coverage, UNMATCHED);
  }

  /** Returns only the facets that an entry matches. */
  List<Facet> matched(Mesh mesh, Zones zones, List<Material> materials, FacetCoverage coverage) {
    return facets(mesh, zones, materials, coverage, 0);
  }

  private List<Facet> facets(
      Mesh mesh, Zones zones, List<Material> materials, FacetCoverage coverage, int leastEntry) {
    MeshBoundary boundary = mesh.boundary();
    int[] outer =
        Select.where(
            boundary.count(), f -> boundary.zone()[f] != MeshBoundary.CUT && !coverage.isBuried(f));
    int[] kinds = new int[outer.length];
    for (int k = 0; k < outer.length; k++) {
      kinds[k] =
          boundary.zone()[outer[k]] * materials.size() + mesh.zone()[boundary.cell()[outer[k]]];
    }
    int[] entryOf = new int[boundary.count()];
    for (int[] alike : Buckets.groups(kinds)) {
      int kind = kinds[alike[0]];
      for (int from = 0; from < alike.length; from += PointBatch.CAPACITY) {
        int[] some =
            Select.at(
                outer,
                Arrays.copyOfRange(
                    alike, from, Math.min(alike.length, from + PointBatch.CAPACITY)));
        match(
            materials.get(kind % materials.size()).boundaries(),
            zones.facets().get(kind / materials.size()),
            mesh,
            some,
            entryOf);
      }
    }
    List<Facet> facets = new ArrayList<>();
    for (int f : outer) {
      int entry = entryOf[f];
      if (entry >= leastEntry) {
        List<BoundaryCondition> entries =
            materials.get(mesh.zone()[boundary.cell()[f]]).boundaries();
        Condition condition = entry < 0 ? null : entries.get(entry).condition();
        facets.add(
            new Facet(f, mesh.facetMap(mesh.facet(f)), entry, condition, coverage.covered(f)));
      }
    }
    return facets;
  }

  /**
   * Visits the points of the whole facet. Unless it is a Dirichlet facet, then visits those of its
   * covered portions with negative weights.
   */
  public void integrate(Facet facet, Visitor visitor) {
    visit(1, rule(facet.map), facet, visitor);
    if (!(facet.condition instanceof Condition.Dirichlet)) {
      facet.covered.forEach(rule -> visit(-1, onCurvedFacet(rule, facet.map), facet, visitor));
    }
  }

  double measure(Facet facet) {
    double measure = 0;
    for (double weight : rule(facet.map).weights()) {
      measure += weight;
    }
    return measure;
  }

  /** Evaluates a field at the first nodes of a facet. The next call overwrites the result. */
  double[] atNodes(ScalarField value, CellMap map, int count) {
    points.setCount(count);
    for (int node = 0; node < count; node++) {
      double[] x = map.node(node);
      setNormal(map, map.isCurved() ? map.shape().position(node) : null, node);
      for (int axis = 0; axis < 3; axis++) {
        points.position(axis)[node] = x[axis];
      }
    }
    sampler.evaluate(value, points, g);
    return g;
  }

  /** Carries a rule from the straight facet to the curved one. */
  private static FacetCoverage.Rule onCurvedFacet(FacetCoverage.Rule rule, CellMap map) {
    double[] weights = new double[rule.weights().length];
    Arrays.setAll(
        weights,
        q ->
            rule.weights()[q]
                * map.stretch(
                    LagrangeBasis.pointWith(
                        map.shape(), rule.basis(), q * map.shape().vertices())));
    return new FacetCoverage.Rule(weights, rule.basis());
  }

  /**
   * Finds the first entry that matches at the centre of each of some facets, which are in the same
   * groups.
   */
  private void match(
      List<BoundaryCondition> entries, Set<String> groups, Mesh mesh, int[] facets, int[] entryOf) {
    BoundaryMatcher matcher =
        matchers.computeIfAbsent(
            entries, all -> new BoundaryMatcher(mesh.dimension(), all, centres, points, g));
    int[] found =
        matcher.match(
            groups, facets.length, () -> locateCentres(mesh, facets, matcher.readsNormal()));
    for (int p = 0; p < facets.length; p++) {
      if (found[p] < 0) { // the sampler refuses the test there
        points.copy(centres, p, 0);
        points.setCount(1);
        sampler.evaluate(requireNonNull(entries.get(~found[p]).where()), points, g);
      }
      entryOf[facets[p]] = found[p] == BoundaryMatcher.NONE ? UNMATCHED : found[p];
    }
  }

  private void locateCentres(Mesh mesh, int[] facets, boolean withNormals) {
    double[] centre = new double[4];
    for (int p = 0; p < facets.length; p++) {
      CellMap map = mesh.facetMap(mesh.facet(facets[p]));
      Arrays.fill(centre, 1.0 / map.shape().vertices());
      if (withNormals) {
        setNormal(
            map,
            map.isCurved() ? LagrangeBasis.pointWith(map.shape(), centre, 0) : map.shape().centre(),
            p);
      }
      for (int axis = 0; axis < 3; axis++) {
        points.position(axis)[p] = map.position(axis, centre, 0);
      }
      centres.copy(points, p, p);
    }
  }

  private void visit(int sign, FacetCoverage.Rule rule, Facet facet, Visitor visitor) {
    int vertices = facet.map.shape().vertices();
    for (int from = 0; from < rule.weights().length; from += PointBatch.CAPACITY) {
      locate(
          facet.map,
          rule.basis(),
          from,
          Math.min(PointBatch.CAPACITY, rule.weights().length - from));
      points.setSite(new OnFacet(facet.index, rule.basis(), from));
      sample(facet.condition);
      for (int p = 0; p < points.count(); p++) {
        visitor.visit(
            sign * rule.weights()[from + p], rule.basis(), (from + p) * vertices, g[p], c[p]);
      }
    }
  }

  private void sample(@Nullable Condition condition) {
    Arrays.fill(g, 0, points.count(), 0);
    Arrays.fill(c, 0, points.count(), 0);
    if (condition instanceof Condition.Dirichlet fixed) {
      sampler.evaluate(fixed.value(), points, g);
    } else if (condition instanceof Condition.Neumann neumann) {
      sampler.evaluate(neumann.inflow(), points, g);
    } else if (condition instanceof Condition.Robin robin) {
      sampler.evaluate(robin.ambient(), points, g);
      sampler.evaluate(robin.coefficient(), points, c);
      for (int p = 0; p < points.count(); p++) {
        if (c[p] < 0) {
          throw sampler.refusal(robin.coefficient(), c[p], points, p, "it must not be negative");
        }
        g[p] *= c[p];
      }
      if (!robin.inflow().isZero()) {
        double[] inflow = new double[points.count()];
        sampler.evaluate(robin.inflow(), points, inflow);
        Arrays.setAll(inflow, p -> g[p] + inflow[p]);
        System.arraycopy(inflow, 0, g, 0, inflow.length);
      }
    }
  }

  private FacetCoverage.Rule rule(CellMap map) {
    Tabulation table =
        tables.computeIfAbsent(
            map.shape(), shape -> Tabulation.of(shape, degree, ReferenceBasis.LINEAR));
    if (!map.shape().isSimplex() || map.isCurved()) {
      return new FacetCoverage.Rule(table.rule().weights(map), table.values().values());
    }
    double[] weights = table.rule().weights().clone();
    double jacobian = map.jacobian(map.shape().centre());
    for (int q = 0; q < weights.length; q++) {
      weights[q] *= jacobian;
    }
    return new FacetCoverage.Rule(weights, table.values().values());
  }

  private void locate(CellMap map, double[] basis, int from, int count) {
    points.setCount(count);
    for (int p = 0; p < count; p++) {
      int offset = (from + p) * map.shape().vertices();
      setNormal(
          map, map.isCurved() ? LagrangeBasis.pointWith(map.shape(), basis, offset) : null, p);
      for (int axis = 0; axis < 3; axis++) {
        points.position(axis)[p] = map.position(axis, basis, offset);
      }
    }
  }

  /**
   * Sets the unit normal of point p. A null xi means a straight facet, all of whose points get the
   * normal at its centre.
   */
  private void setNormal(CellMap map, double @Nullable [] xi, int p) {
    if (xi == null && p > 0) {
      for (int axis = 0; axis < 3; axis++) {
        points.normal(axis)[p] = points.normal(axis)[0];
      }
      return;
    }
    double[] normal = map.normal(xi == null ? map.shape().centre() : xi);
    double length = Vector3.at(normal, 0).length();
    for (int axis = 0; axis < 3; axis++) {
      points.normal(axis)[p] = normal[axis] / length;
    }
  }
}
