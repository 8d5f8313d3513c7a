package trowel.internal.mortar.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.fem.space.FacetTrace;
import trowel.internal.mesh.cell.CellMap;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;
import trowel.internal.util.Vector3;

/**
 * The boundary of one part where it is near another, put together from its subdomains. A corner is
 * a vertex of one facet, a point is a vertex of one subdomain, and a node is a vertex of the part.
 * Whatever is built on nodes does not depend on how the part was cut.
 *
 * <p>The arrays are exposed for the sake of the hot loops. Only this class writes to them.
 */
public final class ContactSurface {
  public final int part;
  public final int dimension;

  /** The facets of all subdomains, one subdomain after the other, and their number. */
  public final ContactFacets facets;

  public final int count;

  /** The same facets, as each subdomain sent them. */
  public final List<ContactFacets> bySubdomain;

  // For each facet:
  public final int[] subdomain;
  public final double[] measure; // its length or area
  public final double[] size; // its longest edge
  public final double[] normal; // three components of its outward unit normal
  public final double[] centre; // three coordinates of the mean of its corners
  public final double[] bounds; // its least and then its greatest coordinates, 2 * dimension in all
  public final byte[] axis; // the axis of its normal if it is an axis-aligned rectangle, else -1
  public final int[] interfaceCounts; // the number of interfaces on it, once the states are set

  /** Three coordinates for each point. */
  public final double[] xyz;

  // The point, the node and the facet of each corner.
  public final int[] point;
  public final int[] node;
  public final int[] facetOf;

  /** The corners at each node. */
  public final Buckets corners;

  /** The trace on each facet, once the states are set. It is empty between linear elements. */
  public final List<FacetTrace> traces = new ArrayList<>();

  // The lists of all FacetStates in a row, and where each facet's unknowns begin in them.
  private final Ints useCount = new Ints();
  private final List<long @Nullable []> copies = new ArrayList<>();
  private final Ints firstListed = new Ints();

  private @Nullable BoxTree tree;

  public ContactSurface(int part, int dimension, List<ContactFacets> subdomains) {
    this.part = part;
    this.dimension = dimension;
    bySubdomain = subdomains;
    facets = subdomains.size() == 1 ? subdomains.get(0) : ContactFacets.concatenate(subdomains);
    count = facets.count();
    subdomain = new int[count];
    int first = 0;
    for (ContactFacets some : subdomains) {
      Arrays.fill(subdomain, first, first + some.count(), some.subdomain());
      first += some.count();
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
      computeGeometry(f);
    }
    if (subdomains.size() == 1) {
      node = point;
      corners = Buckets.of(node, facets.keys().length);
    } else {
      LongIndex nodes = new LongIndex(facets.keys().length);
      int[] ofPoint = new int[facets.keys().length];
      Arrays.setAll(ofPoint, p -> nodes.add(facets.keys()[p]));
      node = Select.at(ofPoint, point);
      corners = Buckets.of(node, nodes.size());
    }
    interfaceCounts = new int[count];
  }

  /** Sets the states of the facets, which come in the order of the subdomains. */
  public void setStates(List<FacetStates> states) {
    int first = 0;
    for (FacetStates state : states) {
      System.arraycopy(
          state.interfaceCounts(), 0, interfaceCounts, first, state.interfaceCounts().length);
      first += state.interfaceCounts().length;
      int offset = useCount.size();
      for (int listed : state.useCounts()) {
        useCount.add(listed);
        copies.add(null);
      }
      for (int i = 0; i < state.shared().length; i++) {
        copies.set(offset + state.shared()[i], state.copies()[i]);
      }
      for (FacetTrace trace : state.traces()) {
        traces.add(trace);
        firstListed.add(offset);
        offset += trace.dofs().length;
      }
    }
  }

  /** The size that a facet had before all refinement. */
  public double unrefinedSize(int facet) {
    return facets.unrefined()[facet];
  }

  public int nodeCount() {
    return corners.count();
  }

  public int start(int facet) {
    return facets.start()[facet];
  }

  public int vertices(int facet) {
    return start(facet + 1) - start(facet);
  }

  public double x(int corner, int axis) {
    return xyz[3 * point[corner] + axis];
  }

  /** The key of the vertex at a corner. */
  public long key(int corner) {
    return facets.keys()[point[corner]];
  }

  /** Any one corner at a node. */
  public int cornerAt(int at) {
    return corners.items()[corners.start()[at]];
  }

  /** The {@link DofAddress} of the unknown at a corner. */
  public long address(int corner) {
    return DofAddress.of(subdomain[facetOf[corner]], facets.dofs()[point[corner]]);
  }

  /** Whether the unknown at a corner has no copy, and one interface alone reads it. */
  public boolean isAlone(int corner) {
    return useCount.get(point[corner]) == 1 && copies(corner) == null;
  }

  public boolean isFixed(int corner) {
    return useCount.get(point[corner]) == FacetStates.FIXED;
  }

  /** The addresses of all copies of a corner's unknown, ascending, or null if it has only one. */
  public long @Nullable [] copies(int corner) {
    return copies.get(point[corner]);
  }

  /** The {@link DofAddress} of the k-th unknown of a facet's trace. */
  public long address(int facet, int k) {
    return DofAddress.of(subdomain[facet], traces.get(facet).dofs()[k]);
  }

  public int useCount(int facet, int k) {
    return useCount.get(firstListed.get(facet) + k);
  }

  public long[] copies(int facet, int k) {
    long[] several = copies.get(firstListed.get(facet) + k);
    return several == null ? new long[] {address(facet, k)} : several;
  }

  /** Whether a facet has curved nodes. This is known once the states are set. */
  public boolean isCurved(int facet) {
    return !traces.isEmpty() && traces.get(facet).nodeOffsets().length > 0;
  }

  public CellMap map(int facet) {
    Shape shape = Shape.of(dimension - 1, vertices(facet));
    double[] corners = Select.at(xyz, Arrays.copyOfRange(point, start(facet), start(facet + 1)), 3);
    return isCurved(facet)
        ? new CellMap(shape, corners, traces.get(facet).nodeOffsets())
        : new CellMap(shape, corners);
  }

  public double[] centreOf(int facet) {
    return Arrays.copyOfRange(centre, 3 * facet, 3 * facet + dimension);
  }

  /** The cosine of the angle between the normals of a facet of this and of another surface. */
  public double cosine(int facet, ContactSurface other, int otherFacet) {
    int a = 3 * facet;
    int b = 3 * otherFacet;
    return normal[a] * other.normal[b]
        + normal[a + 1] * other.normal[b + 1]
        + normal[a + 2] * other.normal[b + 2];
  }

  /** The angle between the normals of two facets. */
  public double angle(int facet, int other) {
    return normalOf(facet).angleTo(normalOf(other));
  }

  public Vector3 vertex(int corner) {
    return Vector3.at(xyz, point[corner]);
  }

  public Vector3 centroid(int facet) {
    return Vector3.at(centre, facet);
  }

  public Vector3 normalOf(int facet) {
    return Vector3.at(normal, facet);
  }

  /** A key for a facet that does not depend on the cuts. */
  public long facetKey(int facet) {
    long sum = 0;
    for (int corner = start(facet); corner < start(facet + 1); corner++) {
      sum += key(corner);
    }
    return sum;
  }

  /** Returns the given facets that pass a test, once each, in an order that no cut changes. */
  public int[] inOrderOfKeys(int[] some, IntPredicate test) {
    LongIndex keys = new LongIndex(16);
    Ints distinct = new Ints();
    for (int facet : some) {
      if (test.test(facet) && keys.add(facetKey(facet)) == distinct.size()) {
        distinct.add(facet);
      }
    }
    return LongStream.of(keys.sortedKeys()).mapToInt(key -> distinct.get(keys.find(key))).toArray();
  }

  /** How far the rounding of coordinates may have moved the vertices of a facet. */
  public double rounding(int facet) {
    int at = 3 * facet;
    return 4e-15 * (Math.abs(centre[at]) + Math.abs(centre[at + 1]) + Math.abs(centre[at + 2]));
  }

  /** The angle by which the rounding of coordinates may have turned a facet's normal. */
  public double normalError(int facet) {
    return rounding(facet) * (dimension == 2 ? 1 : size[facet]) / measure[facet];
  }

  /** The corner that follows one round its facet. */
  public int next(int corner) {
    return corner + 1 < start(facetOf[corner] + 1) ? corner + 1 : start(facetOf[corner]);
  }

  /**
   * For each corner, the facet across the edge that begins there, or -1. In 2D it is the other
   * facet at the corner's vertex.
   */
  public int[] neighbours() {
    int[] across = new int[node.length];
    Arrays.fill(across, -1);
    int[] first = corners.start();
    int[] items = corners.items();
    for (int corner = 0; corner < node.length; corner++) {
      int end = node[dimension == 2 ? corner : next(corner)];
      for (int k = first[end]; k < first[end + 1] && across[corner] < 0; k++) {
        int other = items[k];
        if (dimension == 2 ? other != corner : node[next(other)] == node[corner]) {
          across[corner] = facetOf[other];
          across[other] = facetOf[corner];
        }
      }
    }
    return across;
  }

  /** Returns a facet, followed by all facets that share a vertex with it. */
  public int[] facetsAround(int facet) {
    LongIndex found = new LongIndex(16);
    found.add(facet);
    for (int corner = start(facet); corner < start(facet + 1); corner++) {
      for (int other : corners.get(node[corner])) {
        found.add(facetOf[other]);
      }
    }
    return IntStream.range(0, found.size()).map(k -> (int) found.key(k)).toArray();
  }

  /** Reports the vertices of a facet that are not yet in a set of nodes, and adds them to it. */
  public void addVertices(int facet, LongIndex nodes, Consumer<Vector3> fresh) {
    for (int corner = start(facet); corner < start(facet + 1); corner++) {
      if (nodes.size() == nodes.add(node[corner])) {
        fresh.accept(vertex(corner));
      }
    }
  }

  /** A search tree of the facets' bounds. */
  public BoxTree tree() {
    if (tree == null) {
      tree = new BoxTree(dimension, bounds);
    }
    return tree;
  }

  /** The signed distance along a facet's normal from a point to the plane of another facet. */
  public double height(int facet, Vector3 from, ContactSurface other, int otherFacet) {
    return other.centroid(otherFacet).minus(from).dot(other.normalOf(otherFacet))
        / cosine(facet, other, otherFacet);
  }

  private void computeGeometry(int f) {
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
}
