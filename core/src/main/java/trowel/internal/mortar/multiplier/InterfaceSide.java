package trowel.internal.mortar.multiplier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import trowel.internal.fem.assembly.FacetCoverage;
import trowel.internal.fem.space.FacetTrace;
import trowel.internal.mortar.rows.SideRatios;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.CoveredFacets;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.util.Doubles;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;

/**
 * One side of an interface: the facets of a surface that it covers, wholly or in part. An index i
 * counts these covered facets. Only this class writes to the arrays.
 */
public final class InterfaceSide {
  /** The share of a covered facet that may seem bare, on a plane and on a curved interface. */
  private static final double FLAT_SLACK = 1e-5;

  private static final double CURVED_SLACK = 0.05;
  private static final double ROUNDING = 1e-10;

  // A half and a hundredth of a facet, raised so that rounding does not decide on regular grids.
  private static final double MOSTLY = 0.5001;
  private static final double BARELY = 0.0101;

  public final MortarSegments segments;
  public final ContactSurface surface;

  /** The segments of the i-th covered facet are {@code start[i] .. start[i + 1]}. */
  public final int[] start;

  /** The number in the surface of each covered facet, ascending. */
  public final int[] facets;

  private final double[] fraction;
  private final boolean curved;
  private final double measure;

  // Geometric means over the interface, or NaN until they are needed.
  private double diffusion = Double.NaN;
  private double facetMeasure = Double.NaN;

  public InterfaceSide(MortarSegments segments, boolean curved) {
    this.segments = segments;
    this.curved = curved;
    surface = segments.own();
    Ints starts = new Ints();
    int[] facet = segments.facet();
    for (int p = 0; p < facet.length; p++) {
      if (p == 0 || facet[p] != facet[p - 1]) {
        starts.add(p);
      }
    }
    facets = Select.at(segments.facet(), starts.toArray());
    starts.add(segments.count());
    start = starts.toArray();
    fraction = new double[facets.length];
    double[] measures = segments.measure();
    double sum = 0;
    for (int i = 0; i < facets.length; i++) {
      double whole = surface.measure[facets[i]];
      double share = 0;
      for (int p = start[i], end = start[i + 1]; p < end; p++) {
        share += measures[p] / whole;
        sum += measures[p];
      }
      fraction[i] = share;
    }
    measure = sum;
  }

  /** Whether the contact is more than what imprecise coordinates make of a point or an edge. */
  public boolean isSubstantial() {
    return DoubleStream.of(fraction).anyMatch(share -> share > slack());
  }

  public double measure() {
    return measure;
  }

  /** The covered measure of the facets whose index i passes a test. */
  double measureOf(IntPredicate some) {
    double sum = 0;
    for (int i = 0; i < facets.length; i++) {
      sum += some.test(i) ? fraction[i] * surface.measure[facets[i]] : 0;
    }
    return sum;
  }

  /** The longest edge of the i-th facet and of those that it faces. */
  double coarserSize(int i) {
    double size = surface.size[facets[i]];
    for (int p = start[i]; p < start[i + 1]; p++) {
      size = Math.max(size, segments.opposite().size[segments.facing()[p]]);
    }
    return size;
  }

  /** The geometric mean of the diffusion over the interface. */
  double diffusion() {
    if (Double.isNaN(diffusion)) {
      diffusion = geometricMean(surface.facets.diffusion());
    }
    return diffusion;
  }

  private double facetMeasure() {
    if (Double.isNaN(facetMeasure)) {
      facetMeasure = geometricMean(surface.measure);
    }
    return facetMeasure;
  }

  /** The unfixed nodes whose facets are all wholly covered, by this interface alone. */
  public int[] interiorNodes() {
    int[] whole = wholeFacetsAtNodes();
    return Select.where(
        whole.length,
        node ->
            whole[node] == surface.corners.size(node) && !surface.isFixed(surface.cornerAt(node)));
  }

  /** Like {@link #interiorNodes}, but a node may also have facets that no interface covers. */
  int[] freeNodes() {
    int[] whole = wholeFacetsAtNodes();
    int[] inContact = new int[whole.length];
    for (int corner = 0; corner < surface.node.length; corner++) {
      inContact[surface.node[corner]] +=
          surface.interfaceCounts[surface.facetOf[corner]] > 0 ? 1 : 0;
    }
    return Select.where(
        whole.length,
        node ->
            whole[node] > 0
                && whole[node] == inContact[node]
                && !surface.isFixed(surface.cornerAt(node)));
  }

  /**
   * The nodes that are not fixed and whose facets are more than half covered, by this interface
   * alone. None of those facets is covered so little that its dual functions would be
   * ill-conditioned.
   */
  int[] mostlyCoveredNodes() {
    double[] surplus = new double[surface.nodeCount()];
    int[] usable = new int[surplus.length];
    for (int i = 0; i < facets.length; i++) {
      int f = facets[i];
      for (int corner = surface.start(f); corner < surface.start(f + 1); corner++) {
        surplus[surface.node[corner]] += (fraction[i] - MOSTLY) * surface.measure[f];
        usable[surface.node[corner]] +=
            surface.interfaceCounts[f] == 1 && fraction[i] > BARELY ? 1 : 0;
      }
    }
    return Select.where(
        usable.length,
        node ->
            surplus[node] > 0
                && usable[node] == surface.corners.size(node)
                && !surface.isFixed(surface.cornerAt(node)));
  }

  boolean isCurved() {
    return curved;
  }

  private int[] wholeFacetsAtNodes() {
    int[] whole = new int[surface.nodeCount()];
    for (int i = 0; i < facets.length; i++) {
      int f = facets[i];
      if (isExclusive(i)) {
        for (int corner = surface.start(f); corner < surface.start(f + 1); corner++) {
          whole[surface.node[corner]]++;
        }
      }
    }
    return whole;
  }

  /** Whether all of the i-th facet is covered. */
  public boolean isWhole(int i) {
    return fraction[i] >= 1 - (curved ? CURVED_SLACK : ROUNDING);
  }

  /** Whether this interface alone lies on the i-th facet, and covers it to within the slack. */
  boolean isExclusive(int i) {
    return surface.interfaceCounts[facets[i]] == 1 && fraction[i] >= 1 - slack();
  }

  /** The wholly covered facets of the surface that share a vertex with the i-th. */
  public int[] wholeAround(int i) {
    return IntStream.range(surface.start(facets[i]), surface.start(facets[i] + 1))
        .flatMap(corner -> IntStream.of(surface.corners.get(surface.node[corner])))
        .map(corner -> Arrays.binarySearch(facets, surface.facetOf[corner]))
        .filter(other -> other >= 0 && other != i && isWhole(other))
        .distinct()
        .map(other -> facets[other])
        .toArray();
  }

  public FacetTrace trace(int i) {
    return surface.traces.get(facets[i]);
  }

  /** A key for the i-th facet that does not depend on the cuts. */
  long key(int i) {
    return surface.facetKey(facets[i]);
  }

  /** In 2D, the corners at which the covered facets end. */
  public int[] ends() {
    int[] uses = new int[surface.nodeCount()];
    int[] cornerAt = new int[uses.length];
    for (int f : facets) {
      for (int corner = surface.start(f); corner < surface.start(f + 1); corner++) {
        uses[surface.node[corner]]++;
        cornerAt[surface.node[corner]] = corner;
      }
    }
    return Select.at(cornerAt, Select.where(uses.length, node -> uses[node] == 1));
  }

  /** Lists the covered facets for each subdomain of this side. */
  public List<CoveredFacets> coveredFacets(
      long key, boolean isNonmortar, IntPredicate readsWholeCell, FacetOverlap overlap) {
    List<CoveredFacets> covered = new ArrayList<>();
    for (int from = 0, to = 0; from < facets.length; from = to) {
      int subdomain = surface.subdomain[facets[from]];
      SortedMap<Integer, FacetCoverage.Rule> partial = new TreeMap<>();
      Ints wholeCells = new Ints();
      for (; to < facets.length && surface.subdomain[facets[to]] == subdomain; to++) {
        if (readsWholeCell.test(to)) {
          wholeCells.add(surface.facets.index()[facets[to]]);
        }
        if (!isWhole(to)) {
          partial.put(surface.facets.index()[facets[to]], coveredRule(to, overlap));
        }
      }

      covered.add(
          new CoveredFacets(
              key,
              subdomain,
              isNonmortar,
              Select.at(surface.facets.index(), Arrays.copyOfRange(facets, from, to)),
              wholeCells.toArray(),
              Arrays.copyOfRange(fraction, from, to),
              slack(),
              partial));
    }
    return covered;
  }

  /** Fills the overlap with the quadrature points of a segment, on curved facets too. */
  public void sample(int segment, FacetOverlap overlap, boolean byVertex) {
    int f = segments.facet()[segment];
    int g = segments.facing()[segment];
    overlap.clip(surface, f, segments.opposite(), g);
    overlap.sample(byVertex);
    if (surface.isCurved(f) || segments.opposite().isCurved(g)) {
      overlap.moveToCurvedFacets(surface.map(f), segments.opposite().map(g));
    }
    if (overlap.isRevolved()) {
      overlap.revolve(surface.map(f));
    }
  }

  private FacetCoverage.Rule coveredRule(int i, FacetOverlap overlap) {
    Doubles weights = new Doubles();
    Doubles basis = new Doubles();
    for (int p = start[i]; p < start[i + 1]; p++) {
      sample(p, overlap, false);
      for (int q = 0; q < overlap.count; q++) {
        weights.add(overlap.weight[q]);
        for (int v = 0; v < surface.vertices(facets[i]); v++) {
          basis.add(overlap.ownValues[FacetOverlap.WIDTH * q + v]);
        }
      }
    }
    return new FacetCoverage.Rule(weights.toArray(), basis.toArray());
  }

  private double geometricMean(double[] perFacet) {
    double sum = 0;
    double value = 1;
    double log = 0;
    for (int i = 0; i < facets.length; i++) {
      if (perFacet[facets[i]] != value) {
        value = perFacet[facets[i]];
        log = Math.log(value);
      }
      sum += fraction[i] * surface.measure[facets[i]] * log;
    }
    return Math.exp(sum / measure());
  }

  private double slack() {
    return curved ? CURVED_SLACK : FLAT_SLACK;
  }

  /** How this side, as the nonmortar, compares with the other. */
  public SideRatios ratiosTo(InterfaceSide mortar) {
    double measures = facetMeasure() / mortar.facetMeasure();
    return new SideRatios(
        diffusion() / mortar.diffusion(),
        surface.dimension == 2 ? measures : Math.sqrt(measures),
        mortar.diffusion());
  }
}
