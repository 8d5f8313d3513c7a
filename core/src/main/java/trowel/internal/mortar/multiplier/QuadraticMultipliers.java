package trowel.internal.mortar.multiplier;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.mesh.cell.CellMap;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.util.Select;

/**
 * The multipliers of a quadratic interface, one for each interior node. Together they hold the
 * polynomials of one degree less than the nonmortar element, on any mesh and up to the rim.
 *
 * <p>On a facet, a multiplier has a coefficient at each node: its value there, or if it is dual,
 * its integral against that node's function. An interior node takes its coefficient from its own
 * multiplier, and one at the rim by {@link Extrapolation} from the interior nodes of the facet. On
 * parallelograms that gives the spaces of Lamichhane and Wohlmuth, "A quasi-dual Lagrange
 * multiplier space for serendipity mortar finite elements in 3D" (2004). On triangles and distorted
 * faces it misses a part of the linear functions, which a {@link MultiplierFit} adds. Round an
 * interior node those corrections add up to 0, so a dual space stays dual.
 */
public final class QuadraticMultipliers {
  private static final double ROUNDING = 1e-11;

  /** So many sites are kept, which is enough for the facets of a subdomain to share most. */
  private static final int SITES = 4096;

  /**
   * The multipliers that are not 0 on a facet.
   *
   * @param functions a column for each, with its values at the nodes
   */
  public record OnFacet(int[] rows, DenseMatrix functions) {}

  private final MultiplierLayout layout;
  private final InterfaceSide side;
  private final TraceNodes nodes;
  private final List<DenseMatrix> masses;
  private final boolean dual;
  private final boolean linear;
  private final Map<List<Object>, DenseMatrix> extrapolations = new HashMap<>();

  /** For each multiplier: its node's position, its scale, and its covered facet of least key. */
  private final double[] positions;

  private final double[] scales;
  private final int[] home;

  /** Four numbers for each multiplier: its coefficients in the functions 1 and x - its position. */
  private final double[] data;

  private final MultiplierFit fit;

  /** The sites of the multipliers that were used last. */
  private final Map<Integer, MultiplierFit.Site> sites = new HashMap<>();

  public QuadraticMultipliers(
      MultiplierLayout layout, TraceNodes nodes, List<DenseMatrix> masses, boolean dual) {
    this.layout = layout;
    side = layout.side();
    this.nodes = nodes;
    this.masses = masses;
    this.dual = dual;
    linear = side.trace(0).basis().degree() == 2;
    int count = nodes.interiorCount();
    positions = new double[3 * count];
    scales = new double[count];
    home = new int[count];
    data = new double[4 * count];
    for (int i = 0; i < side.facets.length; i++) {
      addData(i);
    }
    Arrays.setAll(data, k -> data[k] / scales[k / 4]);
    fit = new MultiplierFit(positions, data, linear);
  }

  /** Three coordinates for each row. Those of the patches come last. */
  public double[] positions() {
    return layout.withPatches(positions);
  }

  /**
   * The integral of node k's dual multiplier against its function, on the i-th facet. It equals the
   * integral of the function, unless that is 0, as at a vertex of a P2 triangle.
   */
  public double scale(int i, int k) {
    DenseMatrix mass = masses.get(i);
    boolean hasMeanZero = linear && side.trace(i).shape() == Shape.TRIANGLE && k < 3;
    return !dual ? 1 : hasMeanZero ? mass.get(k, k) : DoubleStream.of(mass.column(k)).sum();
  }

  public OnFacet on(int i) {
    int n = masses.get(i).rows();
    if (layout.patch()[i] >= 0) {
      return new OnFacet(
          new int[] {scales.length + layout.patch()[i]},
          new DenseMatrix(n, 1, DoubleStream.generate(() -> 1).limit(n).toArray()));
    }
    int[] own = IntStream.range(0, n).map(k -> nodes.row(side.facets[i], k)).toArray();
    boolean moments = dual && IntStream.of(own).anyMatch(row -> row >= 0);
    CellMap map = side.surface.map(side.facets[i]);
    SortedMap<Integer, double[]> columns = new TreeMap<>();
    for (int k = 0; k < n; k++) {
      int node = k;
      double[] origin = map.node(k);
      double[] missing = wanted(i, map, k, moments, origin);
      MultiplierFit.Terms terms =
          (row, weight) -> columns.computeIfAbsent(row, unused -> new double[n])[node] += weight;
      share(
          i,
          own,
          k,
          moments,
          (row, weight) -> {
            terms.add(row, weight);
            subtract(row, weight, origin, missing);
          });
      fit.add(
          own[k] < 0 ? new MultiplierFit.Site(map, origin) : site(own[k]),
          missing,
          ROUNDING * (moments ? Math.abs(scale(i, k)) : 1),
          terms);
    }
    double[] values = columns.values().stream().flatMapToDouble(DoubleStream::of).toArray();
    DenseMatrix coefficients = new DenseMatrix(n, columns.size(), values);
    return new OnFacet(
        columns.keySet().stream().mapToInt(row -> row).toArray(),
        moments ? masses.get(i).inverse().times(coefficients) : coefficients);
  }

  private MultiplierFit.Site site(int row) {
    if (sites.size() == SITES) {
      sites.clear();
    }
    return sites.computeIfAbsent(
        row,
        unused ->
            new MultiplierFit.Site(
                side.surface.map(side.facets[home[row]]),
                Arrays.copyOfRange(positions, 3 * row, 3 * row + 3)));
  }

  /** Reports the coefficient at node k as a combination of the facet's own multipliers. */
  private void share(int i, int[] own, int k, boolean moments, MultiplierFit.Terms terms) {
    if (own[k] >= 0) {
      terms.add(own[k], scale(i, k));
      return;
    }
    Shape shape = side.trace(i).shape();
    int[] interior = Select.where(own.length, node -> own[node] >= 0);
    if (linear && shape != Shape.TRIANGLE && interior.length > 0) {
      DenseMatrix weights =
          extrapolations.computeIfAbsent(
              List.of(shape, IntBuffer.wrap(interior)),
              unused -> Extrapolation.weights(shape, interior));
      for (int j = 0; j < interior.length; j++) {
        terms.add(own[interior[j]], (moments ? scale(i, k) : 1) * weights.get(k, j));
      }
    }
  }

  /** The coefficients at a node of the functions 1 and x - origin. */
  private double[] wanted(int i, CellMap map, int k, boolean moments, double[] origin) {
    double[] wanted = {moments ? 0 : 1, 0, 0, 0};
    for (int b = 0; moments && b < masses.get(i).rows(); b++) {
      double[] x = map.node(b);
      wanted[0] += masses.get(i).get(k, b);
      for (int axis = 0; axis < 3; axis++) {
        wanted[1 + axis] += masses.get(i).get(k, b) * (x[axis] - origin[axis]);
      }
    }
    return wanted;
  }

  private void subtract(int row, double weight, double[] origin, double[] missing) {
    missing[0] -= weight * data[4 * row];
    for (int axis = 0; axis < 3; axis++) {
      missing[1 + axis] -=
          weight
              * (data[4 * row + 1 + axis]
                  + data[4 * row] * (positions[3 * row + axis] - origin[axis]));
    }
  }

  private void addData(int i) {
    CellMap map = side.surface.map(side.facets[i]);
    for (int k = 0; k < masses.get(i).rows(); k++) {
      int row = nodes.row(side.facets[i], k);
      if (row < 0) {
        continue;
      }
      if (scales[row] == 0 || side.key(i) < side.key(home[row])) {
        home[row] = i;
      }
      double[] origin = map.node(k);
      System.arraycopy(origin, 0, positions, 3 * row, 3);
      scales[row] += scale(i, k);
      double[] wanted = wanted(i, map, k, dual, origin);
      for (int m = 0; m < 4; m++) {
        data[4 * row + m] += wanted[m];
      }
    }
  }
}
