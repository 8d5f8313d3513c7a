package trowel.internal.mortar.search;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import trowel.internal.expression.Expression;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.mortar.settings.InterfaceRule;
import trowel.internal.problem.FieldSampler;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.Select;
import trowel.internal.util.Vector3;

/** Finds the {@link InterfaceRule} of each mortar segment. It is not thread-safe. */
final class RuleMatcher {
  private final List<InterfaceRule> rules;
  private final List<PartInfo> parts;
  private final double extent;
  private final FieldSampler sampler;
  private final PointBatch points = new PointBatch();
  private final double[] values = new double[PointBatch.CAPACITY];

  /** The extent is the size of the model. */
  RuleMatcher(List<InterfaceRule> rules, List<PartInfo> parts, int dimension, double extent) {
    this.rules = rules;
    this.parts = parts;
    this.extent = extent;
    sampler = new FieldSampler(dimension);
  }

  /**
   * For each segment, the index of the first rule that matches it, or -1. Periodic sides follow no
   * rule.
   */
  int[] match(MortarSegments segments, boolean isPeriodic, FacetOverlap overlap) {
    PartInfo first = parts.get(segments.own().part);
    PartInfo second = parts.get(segments.opposite().part);
    int[] zones = segments.own().facets.zone();
    int[] otherZones = segments.opposite().facets.zone();
    int[] taken = new int[segments.count()];
    Arrays.fill(taken, -1);
    for (int r :
        Select.where(
            rules.size(), each -> !isPeriodic && rules.get(each).concerns(first, second))) {
      InterfaceRule rule = rules.get(r);
      IntPredicate isNamed =
          p ->
              rule.names(
                  first, zones[segments.facet()[p]], second, otherZones[segments.facing()[p]]);
      int[] named = Select.where(taken.length, p -> taken[p] < 0 && isNamed.test(p));
      Expression where = rule.where();
      for (int p : where == null ? named : passing(where.field(extent), named, segments, overlap)) {
        taken[p] = r;
      }
    }
    return taken;
  }

  /** For each segment, the index of its rule if that gives a conductance, and else -1. */
  int[] conducting(MortarSegments segments, FacetOverlap overlap) {
    int[] rule = match(segments, false, overlap);
    Arrays.setAll(
        rule, p -> rule[p] >= 0 && rules.get(rule[p]).conductance() != null ? rule[p] : -1);
    return rule;
  }

  ScalarField conductance(int rule) {
    return requireNonNull(rules.get(rule).conductance()).apply(extent);
  }

  /** Across a gap the two sides of a segment are in different places, and either may pass. */
  private int[] passing(
      ScalarField where, int[] some, MortarSegments segments, FacetOverlap overlap) {
    boolean[] passes = new boolean[some.length];
    for (int from = 0; from < some.length; from += PointBatch.CAPACITY / 2) {
      int count = Math.min(PointBatch.CAPACITY / 2, some.length - from);
      points.setCount(2 * count);
      for (int i = 0; i < count; i++) {
        int segment = some[from + i];
        Vector3 centre = segments.centroid(segment, overlap);
        set(2 * i, centre, segments.own().normalOf(segments.facet()[segment]));
        Vector3 across = segments.across(segment, centre);
        set(2 * i + 1, across, segments.opposite().normalOf(segments.facing()[segment]));
      }
      sampler.evaluate(where, points, values);
      for (int i = 0; i < count; i++) {
        passes[from + i] = values[2 * i] != 0 || values[2 * i + 1] != 0;
      }
    }
    return Select.at(some, Select.where(some.length, i -> passes[i]));
  }

  private void set(int p, Vector3 point, Vector3 normal) {
    for (int axis = 0; axis < 3; axis++) {
      points.position(axis)[p] = point.coordinates(3)[axis];
      points.normal(axis)[p] = normal.coordinates(3)[axis];
    }
  }
}
