package trowel.internal.mesh.topology;

import java.util.Arrays;
import trowel.internal.mesh.cell.CellMap;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.util.Bounds;
import trowel.internal.util.Buckets;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * A mesh of positively oriented cells, with no unused vertex. It is conforming, unless its
 * subdomain has {@link HangingFacets}. Its arrays must not be changed.
 *
 * @param coordinates x, y and in 3D z of each vertex in turn
 * @param keys a hash for each vertex that is the same in every subdomain of its part, however the
 *     part is cut
 * @param zone each cell's index in {@link Zones#cells()}
 */
public record Mesh(
    CellConnectivity cells,
    double[] coordinates,
    long[] keys,
    int[] zone,
    MeshBoundary boundary,
    CurvedNodes curvedNodes) {
  /** A mesh of straight cells. */
  public Mesh(
      CellConnectivity cells,
      double[] coordinates,
      long[] keys,
      int[] zone,
      MeshBoundary boundary) {
    this(cells, coordinates, keys, zone, boundary, CurvedNodes.NONE);
  }

  public Mesh with(CurvedNodes others) {
    return new Mesh(cells, coordinates, keys, zone, boundary, others);
  }

  /** Frees the table of the cells' neighbours. */
  public Mesh withoutNeighbours() {
    var bare = new CellConnectivity(dimension(), vertexCount(), cells.start(), cells.vertices());
    return new Mesh(bare, coordinates, keys, zone, boundary, curvedNodes);
  }

  public int dimension() {
    return cells.dimension();
  }

  public int vertexCount() {
    return cells.vertexCount();
  }

  /** The least coordinates, then the greatest. */
  public double[] bounds() {
    return Bounds.ofPoints(dimension(), coordinates);
  }

  public double squaredDistance(int u, int v) {
    double sum = 0;
    for (int axis = 0, d = dimension(); axis < d; axis++) {
      double step = coordinates[d * u + axis] - coordinates[d * v + axis];
      sum += step * step;
    }
    return sum;
  }

  /** The greatest distance between two of these vertices. */
  public double diameter(int[] vertices) {
    double greatest = 0;
    for (int i = 1; i < vertices.length; i++) {
      for (int j = 0; j < i; j++) {
        double squared = squaredDistance(vertices[i], vertices[j]);
        greatest = squared > greatest ? squared : greatest;
      }
    }
    return Math.sqrt(greatest);
  }

  /** The vertices of a boundary facet, ordered so that its normal points outwards. */
  public int[] facet(int facet) {
    return cells.facet(boundary.cell()[facet], boundary.side()[facet]);
  }

  /** A hash of a boundary facet that is the same on both sides of a cut. */
  public long facetKey(int facet) {
    int cell = boundary.cell()[facet];
    long sum = 0;
    for (int corner : cells.shape(cell).facets()[boundary.side()[facet]]) {
      sum += keys[cells.vertex(cell, corner)];
    }
    return sum;
  }

  /** The vertices of every boundary {@link #facet}. */
  public Buckets boundaryCorners() {
    int[] start = new int[boundary.count() + 1];
    int[] corners = new int[boundary.count() << (dimension() - 1)];
    int[] vertices = cells.vertices();
    for (int facet = 0, at = 0; facet < boundary.count(); start[++facet] = at) {
      int cell = boundary.cell()[facet];
      int first = cells.start()[cell];
      for (int corner : cells.shape(cell).facets()[boundary.side()[facet]]) {
        corners[at++] = vertices[first + corner];
      }
    }
    return new Buckets(start, Arrays.copyOf(corners, start[boundary.count()]));
  }

  public void encode(Encoder out) {
    out.putInt(dimension()).putInt(vertexCount()).putInts(cells.start()).putInts(cells.vertices());
    out.putDoubles(coordinates).putLongs(keys).putInts(zone);
    out.putInts(boundary.cell()).putInts(boundary.side()).putInts(boundary.zone());
    boundary.ancestors().encode(out);
    curvedNodes.encode(out);
  }

  public static Mesh decode(Decoder in) {
    return new Mesh(
        new CellConnectivity(in.getInt(), in.getInt(), in.getInts(), in.getInts()),
        in.getDoubles(),
        in.getLongs(),
        in.getInts(),
        new MeshBoundary(in.getInts(), in.getInts(), in.getInts(), AncestorFacets.decode(in)),
        CurvedNodes.decode(in));
  }

  public CellMap facetMap(int[] vertices) {
    return map(Shape.of(dimension() - 1, vertices.length), vertices);
  }

  public CellMap cellMap(int cell) {
    return map(cells().shape(cell), cells().corners(cell));
  }

  private CellMap map(Shape shape, int[] vertices) {
    int d = dimension();
    double[] corners = new double[3 * vertices.length];
    for (int v = 0; v < vertices.length; v++) {
      System.arraycopy(coordinates(), d * vertices[v], corners, 3 * v, d);
    }
    return new CellMap(shape, corners, curvedNodes().of(shape, keys(), vertices));
  }
}
