package trowel.internal.io.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import trowel.internal.io.build.CellOrientation.Verdict;
import trowel.internal.mesh.partition.CellPartition;
import trowel.internal.mesh.topology.Body;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.mesh.topology.CellNeighbours;
import trowel.internal.mesh.topology.FacetTable;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.util.Ints;
import trowel.internal.util.Keys;
import trowel.internal.util.SpareCores;

/**
 * Builds bodies from the elements of the highest dimension: it orders and orients the cells, finds
 * their neighbours and zones, and splits the mesh where it is not connected. It refuses bad cells.
 */
public final class BodyBuilder {
  private final RawMesh raw;
  private final MeshMessages messages;
  private final int d;
  private final CellOrdering ordering;
  private CellConnectivity cells;

  private BodyBuilder(RawMesh raw, MeshMessages messages) {
    this.raw = raw;
    this.messages = messages;
    d = raw.dimension();
    ordering = new CellOrdering(raw);
    cells = ordering.cells();
  }

  public static List<Body> of(
      RawMesh raw, double scale, List<Double> translate, MeshMessages messages) {
    int d = raw.dimension();
    if (d < 2) {
      throw messages.refusal(
          (d == 1 ? "the mesh has only lines" : "the file has no cells")
              + ", and Trowel solves in 2D and 3D"
              + messages.advice().noCells());
    }
    if (!translate.isEmpty() && translate.size() != d) {
      throw messages.refusal(
          "the mesh is %sD, but translate has %s numbers. Give it %s"
              .formatted(d, translate.size(), d));
    }
    BodyBuilder bodies = new BodyBuilder(raw, messages);
    return bodies.split(bodies.coordinates(scale, translate));
  }

  /** Returns the coordinates of the vertices, and then of the nodes of the second-order cells. */
  private double[] coordinates(double scale, List<Double> translate) {
    int vertices = cells.vertexCount();
    int[] more = raw.elements().get(d).secondOrder().nodes();
    double[] points = new double[3 * (vertices + more.length)];
    for (int v = 0; 3 * v < points.length; v++) {
      int node = v < vertices ? ordering.node(v) : more[v - vertices];
      System.arraycopy(raw.nodes().points(), 3 * node, points, 3 * v, 3);
    }
    double[] coordinates = d == 2 ? PlaneProjection.flatten(points, messages) : points;
    for (int axis = 0; axis < d; axis++) {
      double shift = translate.isEmpty() ? 0 : translate.get(axis);
      for (int i = axis; i < coordinates.length; i += d) {
        coordinates[i] = scale * coordinates[i] + shift;
      }
    }
    return coordinates;
  }

  private List<Body> split(double[] points) {
    int length = d * cells.vertexCount();
    double[] coordinates = points.length == length ? points : Arrays.copyOf(points, length);
    ZoneAssignment zones = new ZoneAssignment(raw);
    int[] notConvex = orient(coordinates);
    FacetTable table = new FacetTable(cells, zones.facets(ordering));
    if (table.overlap().isPresent() && ordering.dropRepeats()) {
      cells = ordering.cells();
      notConvex = orient(coordinates);
      table = new FacetTable(cells, zones.facets(ordering));
    }
    warnOfCells(notConvex);
    if (table.overlap().isPresent()) {
      int[] pair = table.overlap().get();
      throw messages.refusal(
          "%s and %s overlap: they lie on the same side of a facet. Mesh this place again, finer"
              .formatted(describe(pair[0]), describe(pair[1])));
    }
    CellNeighbours neighbours = table.neighbours();
    long[] keys = new long[cells.vertexCount()];
    Arrays.setAll(keys, v -> Keys.mix(raw.nodes().tag(ordering.node(v))));
    Mesh whole =
        new Mesh(
            cells.knowing(neighbours),
            coordinates,
            keys,
            ordering.labels(),
            zones.boundary(table, messages),
            raw.elements().get(d).secondOrder().offsets(d, points, keys.length, ordering, keys));
    CellPartition joined = CellPartition.connected(neighbours);
    List<Mesh> meshes = joined.meshes(whole, neighbours);
    List<Body> bodies = new ArrayList<>();
    for (int body : inFileOrder(joined)) {
      bodies.add(zones.body(meshes.get(body)));
    }
    return bodies;
  }

  /** Returns the cells that are not convex. */
  private int[] orient(double[] coordinates) {
    return Ints.concatenate(
        SpareCores.map(
            cells.count(),
            SpareCores.CELLS,
            (from, to) -> {
              CellOrientation orientation = new CellOrientation(cells, coordinates);
              Ints notConvex = new Ints();
              for (int cell = from; cell < to; cell++) {
                Verdict verdict = orientation.orient(cell);
                if (verdict == Verdict.DEGENERATE) {
                  throw messages.refusal(
                      describe(cell)
                          + " is degenerate: flat, collapsed or twisted. Mesh this place again");
                }
                if (verdict == Verdict.NOT_CONVEX) {
                  notConvex.add(cell);
                }
              }
              return notConvex.toArray();
            }));
  }

  private void warnOfCells(int[] notConvex) {
    if (notConvex.length > 0) {
      messages.warn(
          "%s of the cells are not strictly convex, such as %s. The solution is less accurate there"
              .formatted(notConvex.length, describe(notConvex[notConvex.length - 1])));
    }
    if (raw.elements().get(d).hasHigherOrder()) {
      messages.warn(
          "of cells of the third order or more only the corners are used"
              + messages.advice().higherOrder());
    }
  }

  private int[] inFileOrder(CellPartition bodies) {
    if (bodies.count() == 1) {
      return new int[1];
    }
    long[] firsts = new long[bodies.count()];
    Arrays.fill(firsts, Long.MAX_VALUE);
    for (int cell = 0; cell < cells.count(); cell++) {
      int body = bodies.set()[cell];
      firsts[body] = Math.min(firsts[body], (long) ordering.element(cell) << 32 | body);
    }
    return Arrays.stream(firsts).sorted().mapToInt(first -> (int) first).toArray();
  }

  private String describe(int cell) {
    double[] points = raw.nodes().points();
    int p = 3 * ordering.node(cells.vertex(cell, 0));
    return "element %s at (%s, %s, %s)"
        .formatted(
            raw.elements().get(d).tag(ordering.element(cell)),
            (float) points[p],
            (float) points[p + 1],
            (float) points[p + 2]);
  }
}
