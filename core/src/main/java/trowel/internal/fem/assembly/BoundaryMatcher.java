package trowel.internal.fem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import trowel.internal.problem.BoundaryCondition;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;

/**
 * Finds the first boundary entry that matches each facet, without trying every entry on every
 * facet. Entries are looked up by physical group. Where many remain, space is bisected, and each
 * half keeps only the entries whose test may hold in it. The halves serve all later calls. An
 * instance is not thread-safe.
 */
final class BoundaryMatcher {
  /** Stands for no entry, and comes after all. */
  static final int NONE = Integer.MAX_VALUE;

  /** So many entries are tried one by one. */
  private static final int FEW = 4;

  /**
   * A region is bisected once it has seen so many facets, whose tests cost more than bounding them
   * does.
   */
  private static final int BUSY = 24;

  /** Bisection ends here, since facets may coincide. */
  private static final int DEEPEST = 120;

  /** A box, and the entries that may match in it, ascending. */
  private static final class Region {
    final double[] box;
    final int[] entries;
    final @Nullable Region[] halves = new Region[2];
    long seen;

    Region(double[] box, int[] entries) {
      this.box = box;
      this.entries = entries;
    }
  }

  /**
   * The entries that name one group, or none, and cubes round the origin by the exponent of their
   * size.
   */
  private record Candidates(Ints entries, Map<Integer, Region> cubes) {
    Candidates() {
      this(new Ints(), new HashMap<>());
    }
  }

  private final int dimension;
  private final List<BoundaryCondition> entries;
  private final Candidates anywhere = new Candidates();
  private final Map<String, Candidates> byGroup = new HashMap<>();
  private final boolean readsNormal;
  private final PointBatch centres;
  private final PointBatch points;
  private final double[] values;

  /**
   * The caller puts the centres of the facets in one batch. The other batch and the values are
   * scratch.
   */
  BoundaryMatcher(
      int dimension,
      List<BoundaryCondition> entries,
      PointBatch centres,
      PointBatch points,
      double[] values) {
    this.dimension = dimension;
    this.entries = entries;
    this.centres = centres;
    this.points = points;
    this.values = values;
    for (int entry = 0; entry < entries.size(); entry++) {
      if (entries.get(entry).on().isEmpty()) {
        anywhere.entries.add(entry);
      }
      for (String group : entries.get(entry).on()) {
        byGroup.computeIfAbsent(group, unused -> new Candidates()).entries.add(entry);
      }
    }
    readsNormal =
        entries.stream().anyMatch(each -> each.where() != null && each.where().readsNormal());
  }

  boolean readsNormal() {
    return readsNormal;
  }

  /**
   * Returns the entry of each of some facets that are in the same groups. If the test of that entry
   * has no value there, it returns the entry's complement, which is negative.
   *
   * @param locate fills in the centres, and is run only if they are needed
   */
  int[] match(Set<String> groups, int count, Runnable locate) {
    List<Candidates> lists = new ArrayList<>();
    groups.stream().map(byGroup::get).filter(Objects::nonNull).forEach(lists::add);
    if (anywhere.entries.size() > 0) {
      lists.add(anywhere);
    }
    lists.sort(Comparator.comparingInt(list -> list.entries.get(0)));
    int[] found = new int[count];
    int first = lists.isEmpty() ? NONE : lists.get(0).entries.get(0);
    if (first == NONE || entries.get(first).where() == null) {
      Arrays.fill(found, first);
      return found;
    }
    Arrays.fill(found, NONE);
    locate.run();
    int exponent = exponent(count);
    for (Candidates list : lists) {
      Region cube =
          list.cubes.computeIfAbsent(exponent, e -> new Region(cube(e), list.entries.toArray()));
      descend(cube, 0, Select.range(0, count), found);
    }
    return found;
  }

  /** The exponent of a power of two that exceeds all coordinates of the centres. */
  private int exponent(int count) {
    double greatest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      for (int p = 0; p < count; p++) {
        greatest = Math.max(greatest, Math.abs(centres.position(axis)[p]));
      }
    }
    return Math.getExponent(greatest) + 1;
  }

  private double[] cube(int exponent) {
    double[] box = new double[6];
    Arrays.fill(box, 0, dimension, -Math.scalb(1.0, exponent));
    Arrays.fill(box, 3, 3 + dimension, Math.scalb(1.0, exponent));
    return box;
  }

  private void descend(Region region, int depth, int[] facets, int[] found) {
    region.seen += facets.length;
    if (region.entries.length <= FEW || region.seen < BUSY || depth == DEEPEST) {
      test(region.entries, facets, found);
      return;
    }
    int axis = depth % dimension;
    double middle = (region.box[axis] + region.box[3 + axis]) / 2;
    int[] side = new int[facets.length];
    for (int k = 0; k < side.length; k++) {
      side[k] = centres.position(axis)[facets[k]] < middle ? 0 : 1;
    }
    Buckets sides = Buckets.of(side, 2);
    for (int h = 0; h < 2; h++) {
      if (sides.size(h) > 0) {
        descend(half(region, h, axis, middle), depth + 1, Select.at(facets, sides.get(h)), found);
      }
    }
  }

  private Region half(Region region, int side, int axis, double middle) {
    Region half = region.halves[side];
    if (half == null) {
      double[] box = region.box.clone();
      box[side == 0 ? 3 + axis : axis] = middle;
      Ints kept = new Ints();
      for (int entry : region.entries) {
        ScalarField where = entries.get(entry).where();
        if (where == null || !where.vanishesIn(box)) {
          kept.add(entry);
        }
      }
      half =
          new Region(box, kept.size() == region.entries.length ? region.entries : kept.toArray());
      region.halves[side] = half;
    }
    return half;
  }

  /**
   * Tries entries in order, each on the facets that no earlier one has taken. It overwrites their
   * list.
   */
  private void test(int[] some, int[] facets, int[] found) {
    int left = some.length == 0 ? 0 : facets.length;
    for (int p = 0; p < left; p++) {
      points.copy(centres, facets[p], p);
    }
    for (int k = 0; k < some.length && left > 0; k++) {
      int entry = some[k];
      ScalarField where = entries.get(entry).where();
      points.setCount(left);
      if (where == null) {
        Arrays.fill(values, 0, left, 1);
      } else {
        where.evaluate(points, values);
      }
      for (int p = left - 1; p >= 0; p--) {
        if (values[p] != 0) { // the last facet takes the place of a matched one
          int known = found[facets[p]];
          if (entry < Math.max(known, ~known)) {
            found[facets[p]] = Double.isFinite(values[p]) ? entry : ~entry;
          }
          facets[p] = facets[--left];
          points.copy(points, left, p);
        }
      }
    }
  }
}
