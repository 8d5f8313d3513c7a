package trowel.internal.dd.variant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import trowel.internal.dd.coarse.CoarseElement;
import trowel.internal.dd.coarse.CoarseProblem;
import trowel.internal.dd.coarse.GatheredCoarseProblem;
import trowel.internal.dd.coarse.SubdomainColouring;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.dd.scaling.AveragingOperator;
import trowel.internal.dd.schur.CoarseBasis;
import trowel.internal.dd.schur.SchurSystem;
import trowel.internal.krylov.Operator;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.util.Ints;

/**
 * The additive Schwarz method of Casarin and Widlund, "A hierarchical preconditioner for the mortar
 * finite element method". Its spaces are: a conforming coarse one, linear on each edge; one for
 * each vertex of each part, with its exact energy; and one for each mortar, whose energy is taken
 * to be the sum of the squares of the coefficients in the hierarchical basis, times the diffusion.
 * Unscaled, that diffusion and the energies of the vertices all count as 1.
 */
final class HierarchicalSchwarz implements Operator {
  private final TraceLayout trace;
  private final double coarseWeight;
  private final boolean scaled;
  private final List<List<InterfaceSkeleton.Edge>> edges;
  private final List<CoarseBasis> bases = new ArrayList<>();
  private final CoarseProblem coarse;

  /** The inverse of each vertex function's energy, and 0 at all other unknowns. */
  private final double[] compliance;

  /** Collective. */
  HierarchicalSchwarz(
      SchurSystem schur,
      AveragingOperator averaging,
      double coarseWeight,
      boolean scaled,
      String origin) {
    this.scaled = scaled;
    this.coarseWeight = coarseWeight;
    trace = schur.trace();
    edges = InterfaceSkeleton.edges(trace, origin);
    List<CoarseElement> elements = new ArrayList<>();
    for (int i = 0; i < schur.count(); i++) {
      long[] keys =
          edges.get(i).stream()
              .flatMapToLong(edge -> LongStream.of(edge.crossPoints()))
              .filter(key -> key >= 0)
              .sorted()
              .distinct()
              .toArray();
      DenseMatrix traces = linearOnEdges(i, keys);
      bases.add(CoarseBasis.of(traces, schur.ofSubdomain(i).times(traces)));
      int subdomain = trace.system().locals().get(i).subdomain();
      elements.add(
          new CoarseElement(subdomain, keys, bases.get(i).energy(), new double[keys.length]));
    }
    coarse = new GatheredCoarseProblem(trace.system(), elements, List.of());
    compliance = scaled ? vertexCompliance(schur, averaging) : trace.vector();
    for (int i = 0; i < schur.count() && !scaled; i++) {
      IntStream.of(freeVertices(i)).forEach(vertex -> compliance[vertex] = 1);
    }
  }

  int coarseSize() {
    return coarse.size();
  }

  @Override
  public void apply(double[] r, double[] z) {
    Arrays.setAll(z, k -> compliance[k] * r[k]);
    double[] alpha = coarse.vector();
    for (int i = 0; i < bases.size(); i++) {
      bases.get(i).restrict(r, trace.offset(i), alpha, coarse.offset(i));
      for (InterfaceSkeleton.Edge edge : edges.get(i)) {
        if (edge.mortarDiffusion() > 0) {
          solveOnMortar(edge, trace.offset(i), r, z);
        }
      }
    }
    coarse.solve(alpha);
    Vectors.scale(coarseWeight, alpha);
    for (int i = 0; i < bases.size(); i++) {
      bases.get(i).prolong(alpha, coarse.offset(i), z, trace.offset(i));
    }
  }

  /** Sets z = H H' r inside a mortar, where H turns hierarchical coefficients into nodal values. */
  private void solveOnMortar(InterfaceSkeleton.Edge edge, int offset, double[] r, double[] z) {
    int last = edge.slots().length - 1;
    double[] values = new double[last + 1];
    Arrays.setAll(values, k -> r[offset + edge.slots()[k]] / (scaled ? edge.mortarDiffusion() : 1));
    restrict(edge.along(), 0, last, values);
    values[0] = 0;
    values[last] = 0;
    interpolate(edge.along(), 0, last, values);
    for (int k = 1; k < last; k++) {
      z[offset + edge.slots()[k]] = values[k];
    }
  }

  /** Applies H. It bisects the list of nodes, whose number need not be a power of two. */
  private static void interpolate(double[] along, int from, int to, double[] values) {
    int middle = (from + to) / 2;
    if (middle > from) {
      double share = (along[middle] - along[from]) / (along[to] - along[from]);
      values[middle] += (1 - share) * values[from] + share * values[to];
      interpolate(along, from, middle, values);
      interpolate(along, middle, to, values);
    }
  }

  /** Applies H'. */
  private static void restrict(double[] along, int from, int to, double[] values) {
    int middle = (from + to) / 2;
    if (middle > from) {
      restrict(along, from, middle, values);
      restrict(along, middle, to, values);
      double share = (along[middle] - along[from]) / (along[to] - along[from]);
      values[from] += (1 - share) * values[middle];
      values[to] += share * values[middle];
    }
  }

  private DenseMatrix linearOnEdges(int local, long[] keys) {
    DenseMatrix traces = new DenseMatrix(trace.free(local).length, keys.length);
    for (InterfaceSkeleton.Edge edge : edges.get(local)) {
      for (int end = 0; end < 2; end++) {
        int column = Arrays.binarySearch(keys, edge.crossPoints()[end]);
        for (int k = 0; k < edge.slots().length && column >= 0; k++) {
          if (edge.slots()[k] < traces.rows()) {
            traces.set(edge.slots()[k], column, end == 0 ? 1 - edge.along()[k] : edge.along()[k]);
          }
        }
      }
    }
    return traces;
  }

  /** Inverts the diagonal of E' S E at the vertices, which it probes colour by colour. */
  private double[] vertexCompliance(SchurSystem schur, AveragingOperator averaging) {
    SubdomainColouring colouring = SubdomainColouring.of(averaging);
    List<int[]> vertices = IntStream.range(0, schur.count()).mapToObj(this::freeVertices).toList();
    double[] inverse = trace.vector();
    double[] force = trace.vector();
    for (int colour = colouring.count() - 1; colour >= 0; colour--) {
      for (int k = 0; ; k++) {
        Ints probed = new Ints();
        for (int i = 0; i < schur.count(); i++) {
          if (colouring.colour()[trace.system().locals().get(i).subdomain()] == colour
              && k < vertices.get(i).length) {
            probed.add(vertices.get(i)[k]);
          }
        }
        long[] count = {probed.size()};
        trace.system().comm().sum(count);
        if (count[0] == 0) {
          break;
        }
        double[] phi = trace.vector();
        IntStream.of(probed.toArray()).forEach(vertex -> phi[vertex] = 1);
        averaging.apply(phi);
        schur.multiply(phi, force);
        averaging.applyTransposed(force);
        IntStream.of(probed.toArray()).forEach(vertex -> inverse[vertex] = 1 / force[vertex]);
      }
    }
    return inverse;
  }

  /** Returns the places of a subdomain's free vertices in a trace vector. */
  private int[] freeVertices(int local) {
    return edges.get(local).stream()
        .flatMapToInt(edge -> IntStream.of(edge.slots()[0], edge.slots()[edge.slots().length - 1]))
        .filter(slot -> slot < trace.free(local).length)
        .distinct()
        .map(slot -> trace.offset(local) + slot)
        .toArray();
  }
}
