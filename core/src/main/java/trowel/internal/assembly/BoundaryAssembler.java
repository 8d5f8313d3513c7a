package trowel.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import trowel.internal.element.Element;
import trowel.internal.element.FacetMap;
import trowel.internal.element.FacetTrace;
import trowel.internal.element.Lagrange;
import trowel.internal.element.Space;
import trowel.internal.element.Tabulation;
import trowel.internal.linalg.Dense;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Shape;
import trowel.internal.mesh.Skin;
import trowel.internal.mesh.Zones;
import trowel.internal.problem.Boundary;
import trowel.internal.problem.Condition;
import trowel.internal.problem.Field;
import trowel.internal.problem.Material;
import trowel.internal.problem.Points;
import trowel.internal.problem.Sampler;

/** Gives each bare facet to the first boundary entry that matches it. It belongs to one thread. */
public final class BoundaryAssembler {
  private static final int DEGREE = 3;
  private static final double ROUNDING = 1e-10;

  private final Sampler sampler;
  private final Element element;
  private final Map<Shape, Tabulation> tables = new EnumMap<>(Shape.class);
  private final Points points = new Points();
  private final double[] first = new double[Points.CAPACITY];
  private final double[] second = new double[Points.CAPACITY];

  public BoundaryAssembler(int dimension, Element element) {
    this.element = element;
    sampler = new Sampler(dimension);
  }

  public BoundaryTerms assemble(
      Space space, Zones zones, List<Material> materials, Coverage coverage) {
    Mesh mesh = space.mesh();
    Dirichlet dirichlet = new Dirichlet();
    List<BoundaryTerms.Natural> naturals = new ArrayList<>();
    double[] measure = new double[materials.get(0).boundaries().size()];
    Skin skin = mesh.skin();
    for (int facet = 0; facet < skin.count(); facet++) {
      if (skin.zone()[facet] == Skin.CUT || coverage.fraction(facet) > 1 - ROUNDING) {
        continue;
      }
      FacetMap map = FacetMap.of(mesh, mesh.facet(facet));
      List<Boundary> entries = materials.get(mesh.zone()[skin.cell()[facet]]).boundaries();
      int entry = match(entries, zones.facets().get(skin.zone()[facet]), map);
      if (entry < 0) {
        continue;
      }
      Coverage.Rule whole = rule(map);
      Condition condition = entries.get(entry).condition();
      if (!(condition instanceof Condition.Dirichlet fixed)) {
        naturals.add(
            integrate(entry, condition, space.trace(facet), map, whole, coverage.covered(facet)));
      } else if (coverage.isExposed(facet)) {
        int[] dofs = space.on(facet);
        double[] values =
            element.isOnFacets() ? mean(fixed.value(), map, whole) : atCorners(fixed.value(), map);
        for (int k = 0; k < dofs.length; k++) {
          dirichlet.fix(dofs[k], new Dirichlet.Value(entry, values[k]));
        }
      }
      if (coverage.isExposed(facet)) {
        for (double weight : whole.weights()) {
          measure[entry] += (1 - coverage.fraction(facet)) * weight;
        }
      }
    }
    return new BoundaryTerms(dirichlet, naturals, measure);
  }

  private int match(List<Boundary> entries, Set<String> groups, FacetMap map) {
    int n = map.shape().vertices();
    double[] centre = new double[n];
    Arrays.fill(centre, 1.0 / n);
    locate(map, centre, 0, 1);
    for (int entry = 0; entry < entries.size(); entry++) {
      Boundary boundary = entries.get(entry);
      if (!boundary.on().isEmpty() && Collections.disjoint(boundary.on(), groups)) {
        continue;
      }
      Field where = boundary.where();
      if (where != null) {
        sampler.evaluate(where, points, first);
      }
      if (where == null || first[0] != 0) {
        return entry;
      }
    }
    return -1;
  }

  private double[] atCorners(Field value, FacetMap map) {
    int n = map.shape().vertices();
    locate(map, Dense.identity(n).values(), 0, n);
    for (int k = 0; k < map.corners().length; k++) {
      points.position(k % 3)[k / 3] = map.corners()[k]; // to the bit: data may be singular there
    }
    sampler.evaluate(value, points, first);
    return first;
  }

  private double[] mean(Field value, FacetMap map, Coverage.Rule rule) {
    locate(map, rule.basis(), 0, rule.weights().length);
    sampler.evaluate(value, points, first);
    double integral = 0;
    double measure = 0;
    for (int p = 0; p < points.count(); p++) {
      integral += rule.weights()[p] * first[p];
      measure += rule.weights()[p];
    }
    return new double[] {integral / measure};
  }

  private BoundaryTerms.Natural integrate(
      int entry,
      Condition condition,
      FacetTrace trace,
      FacetMap map,
      Coverage.Rule whole,
      List<Coverage.Rule> covered) {
    int[] dofs = trace.dofs();
    Dense matrix = new Dense(dofs.length, dofs.length);
    double[] load = new double[dofs.length];
    boolean transfers = add(1, whole, condition, map, trace, matrix, load);
    for (Coverage.Rule rule : covered) {
      add(-1, rule, condition, map, trace, matrix, load);
    }
    return new BoundaryTerms.Natural(entry, dofs, transfers ? matrix : null, load);
  }

  /** Adds or takes away the integrals by one rule, and tells whether c is anywhere not 0. */
  private boolean add(
      int sign,
      Coverage.Rule rule,
      Condition condition,
      FacetMap map,
      FacetTrace trace,
      Dense matrix,
      double[] load) {
    int n = load.length;
    boolean transfers = false;
    for (int from = 0; from < rule.weights().length; from += Points.CAPACITY) {
      locate(map, rule.basis(), from, Math.min(Points.CAPACITY, rule.weights().length - from));
      sample(condition);
      for (int p = 0; p < points.count(); p++) {
        int at = (from + p) * trace.vertices();
        transfers |= second[p] != 0;
        for (int a = 0; a < n; a++) {
          double weight = sign * rule.weights()[from + p] * trace.value(a, rule.basis(), at);
          load[a] += weight * first[p];
          for (int b = 0; b < n; b++) {
            matrix.add(a, b, weight * second[p] * trace.value(b, rule.basis(), at));
          }
        }
      }
    }
    return transfers;
  }

  /** Puts g and c of the inflow g - c u into the first and the second buffer. */
  private void sample(Condition condition) {
    if (condition instanceof Condition.Robin robin) {
      sampler.evaluate(robin.ambient(), points, first);
      sampler.evaluate(robin.coefficient(), points, second);
      for (int p = 0; p < points.count(); p++) {
        if (second[p] < 0) {
          throw sampler.refusal(
              robin.coefficient(), second[p], points, p, "it must not be negative");
        }
        first[p] *= second[p];
      }
    } else {
      sampler.evaluate(((Condition.Neumann) condition).inflow(), points, first);
      Arrays.fill(second, 0, points.count(), 0);
    }
  }

  private Coverage.Rule rule(FacetMap map) {
    Tabulation table =
        tables.computeIfAbsent(map.shape(), shape -> Tabulation.of(shape, DEGREE, false));
    return new Coverage.Rule(table.rule().weights(map), table.values().values());
  }

  private void locate(FacetMap map, double[] basis, int from, int count) {
    double[] centre = Lagrange.centre(map.shape());
    double[] normal = map.normal(centre);
    double length = map.jacobian(centre);
    points.setCount(count);
    for (int axis = 0; axis < 3; axis++) {
      for (int p = 0; p < count; p++) {
        points.position(axis)[p] = map.position(axis, basis, (from + p) * map.shape().vertices());
        points.normal(axis)[p] = normal[axis] / length;
      }
    }
  }
}
