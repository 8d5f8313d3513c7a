package trowel.internal.mortar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.element.FacetTrace;
import trowel.internal.mesh.CellMap;
import trowel.internal.mesh.Shape;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * The boundary of one part where it is near another, put together from its subdomains. A node is a
 * vertex of the part, however many subdomains have a copy of it, so nothing that is built on a
 * surface depends on how the part was cut.
 */
final class Surface {
  final int part;
  final int dimension;
  final int count;

  /** The facets of all subdomains, in their order. */
  final Facets facets;

  /** Of each facet. */
  final int[] subdomain;

  final double[] measure;
  final double[] size;

  /** Three numbers for each facet; the normal is of length 1. */
  final double[] normal;

  final double[] centre;
  final double[] bounds;

  /** Three coordinates for each point. */
  final double[] xyz;

  /** In 3D, that of the normal of each rectangle along the axes, and -1 for other facets. */
  final byte[] axis;

  /** Of each corner: its subdomain's copy of its vertex, that vertex, and its facet. */
  final int[] point;

  final int[] node;

  final int[] facetOf;

  /** The corners at each node. */
  final Buckets corners;

  /** Known once the subdomains have answered: of each facet. */
  final int[] claims;

  final List<FacetTrace> traces = new ArrayList<>();

  /** Likewise, of the unknowns as {@link FacetStates} lists them, and where each facet's begin. */
  private final Ints readers = new Ints();

  private final List<long @Nullable []> copies = new ArrayList<>();
  private final Ints firstListed = new Ints();

  Surface(int part, int dimension, List<Facets> pieces) {
    this.part = part;
    this.dimension = dimension;
    facets = pieces.size() == 1 ? pieces.get(0) : concatenate(pieces);
    count = facets.count();
    subdomain = new int[count];
    int first = 0;
    for (Facets piece : pieces) {
      Arrays.fill(subdomain, first, first + piece.count(), piece.subdomain());
      first += piece.count();
    }
    measure = new double[count];
    size = new double[count];
    normal = new double[3 * count];
    centre = new double[3 * count];
    bounds = new double[2 * dimension * count];
    axis = new byte[count];
    point = facets.point();
    xyz = facets.xyz();
    facetOf = new int[point.length];
    for (int f = 0; f < count; f++) {
      describe(f);
    }
    if (pieces.size() == 1) {
      node = point;
      corners = Buckets.of(node, facets.keys().length);
    } else {
      LongIndex nodes = new LongIndex(facets.keys().length);
      node = Select.at(LongStream.of(facets.keys()).mapToInt(nodes::add).toArray(), point);
      corners = Buckets.of(node, nodes.size());
    }
    claims = new int[count];
  }

  /** Takes the answers of the subdomains, in their order. */
  void learn(List<FacetStates> answers) {
    int first = 0;
    for (FacetStates answer : answers) {
      System.arraycopy(answer.claims(), 0, claims, first, answer.claims().length);
      first += answer.claims().length;
      int offset = readers.size();
      for (int listed : answer.readers()) {
        readers.add(listed);
        copies.add(null);
      }
      for (int i = 0; i < answer.shared().length; i++) {
        copies.set(offset + answer.shared()[i], answer.copies()[i]);
      }
      for (FacetTrace trace : answer.traces()) {
        traces.add(trace);
        firstListed.add(offset);
        offset += trace.dofs().length;
      }
    }
  }

  /** The size that a facet had before all refinement. */
  double unrefined(int facet) {
    return facets.unrefined()[facet];
  }

  int nodeCount() {
    return corners.count();
  }

  int start(int facet) {
    return facets.start()[facet];
  }

  int vertices(int facet) {
    return start(facet + 1) - start(facet);
  }

  double x(int corner, int axis) {
    return xyz[3 * point[corner] + axis];
  }

  /** The name of the vertex at a corner. */
  long key(int corner) {
    return facets.keys()[point[corner]];
  }

  /** Any one corner at a node. */
  int cornerAt(int at) {
    return corners.items()[corners.start()[at]];
  }

  /** Of the unknown at a corner. */
  long address(int corner) {
    return Address.of(subdomain[facetOf[corner]], facets.dofs()[point[corner]]);
  }

  boolean isFixed(int corner) {
    return readers.get(point[corner]) == FacetStates.FIXED;
  }

  /** The addresses of all its copies, ascending, if it has several. */
  long @Nullable [] copies(int corner) {
    return copies.get(point[corner]);
  }

  /** Of the k-th unknown of a facet's trace. */
  long address(int facet, int k) {
    return Address.of(subdomain[facet], traces.get(facet).dofs()[k]);
  }

  int readers(int facet, int k) {
    return readers.get(firstListed.get(facet) + k);
  }

  long[] copies(int facet, int k) {
    long[] several = copies.get(firstListed.get(facet) + k);
    return several == null ? new long[] {address(facet, k)} : several;
  }

  /** Known once the subdomains have answered with traces. */
  boolean isCurved(int facet) {
    return !traces.isEmpty() && traces.get(facet).bulges().length > 0;
  }

  CellMap map(int facet) {
    Shape shape = Shape.of(dimension - 1, vertices(facet));
    double[] corners = Select.at(xyz, Arrays.copyOfRange(point, start(facet), start(facet + 1)), 3);
    return isCurved(facet)
        ? new CellMap(shape, corners, traces.get(facet).bulges())
        : new CellMap(shape, corners);
  }

  double[] centreOf(int facet) {
    return Arrays.copyOfRange(centre, 3 * facet, 3 * facet + dimension);
  }

  /** The cosine of the angle between the normals of a facet of this and of another surface. */
  double cosine(int facet, Surface other, int otherFacet) {
    int a = 3 * facet;
    int b = 3 * otherFacet;
    return normal[a] * other.normal[b]
        + normal[a + 1] * other.normal[b + 1]
        + normal[a + 2] * other.normal[b + 2];
  }

  /** Whether the centre of another surface's facet lies outside the plane of a facet of this. */
  boolean hasAhead(int facet, Surface other, int otherFacet) {
    double height = 0;
    for (int k = 3 * facet, j = 3 * otherFacet; k < 3 * facet + 3; k++, j++) {
      height += (other.centre[j] - centre[k]) * normal[k];
    }
    return height > 0;
  }

  private void describe(int f) {
    facets.normal(f, normal, 3 * f);
    facets.bounds(f, dimension, bounds, 2 * dimension * f);
    measure[f] = Math.sqrt(cosine(f, this, f));
    size[f] = facets.size(f);
    facets.centre(f, centre, 3 * f);
    axis[f] = RectangleOverlap.normalAxis(facets, f);
    for (int axis = 0; axis < 3; axis++) {
      normal[3 * f + axis] /= measure[f];
    }
    for (int corner = start(f), end = start(f + 1); corner < end; corner++) {

      facetOf[corner] = f;
    }
  }

  private static Facets concatenate(List<Facets> pieces) {
    Ints start = new Ints();
    start.add(0);
    Ints point = new Ints();
    int points = 0;
    for (Facets piece : pieces) {
      for (int own : piece.point()) {
        point.add(points + own);
      }
      points += piece.keys().length;
      int offset = start.get(start.size() - 1);
      for (int f = 1; f <= piece.count(); f++) {
        start.add(offset + piece.start()[f]);
      }
    }
    return new Facets(
        -1,
        pieces.stream().flatMapToInt(p -> IntStream.of(p.index())).toArray(),
        pieces.stream().flatMapToInt(p -> IntStream.of(p.zone())).toArray(),
        pieces.stream().flatMapToDouble(p -> DoubleStream.of(p.diffusion())).toArray(),
        pieces.stream().flatMapToDouble(p -> DoubleStream.of(p.depth())).toArray(),
        pieces.stream().flatMapToDouble(p -> DoubleStream.of(p.unrefined())).toArray(),
        start.toArray(),
        point.toArray(),
        pieces.stream().flatMapToInt(p -> IntStream.of(p.dofs())).toArray(),
        pieces.stream().flatMapToLong(p -> LongStream.of(p.keys())).toArray(),
        pieces.stream().flatMapToDouble(p -> DoubleStream.of(p.xyz())).toArray());
  }
}
