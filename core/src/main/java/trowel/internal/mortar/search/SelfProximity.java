package trowel.internal.mortar.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.MeshBoundary;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Ints;
import trowel.internal.util.Keys;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Vector3;

/**
 * A quick test of where a body may touch itself, so that the full search can leave out the rest of
 * it. Facets that lie in one plane are tested together, which leaves few tests on most bodies.
 */
public final class SelfProximity {

  // Planes are told apart by their rounded normals and heights. Too fine a grid only costs time.
  private static final double NORMAL_STEPS = 1e6;
  private static final double HEIGHT_STEPS = 1e7; // across the body
  private static final double SHIFT = 0.3; // keeps round numbers away from the steps

  /** The facets in one plane: a point and the size of the first, and the bounds of all. */
  public record Plane(int facet, Vector3 normal, Vector3 point, double size, double[] box) {
    public void encode(Encoder out) {
      out.putInt(facet).putDoubles(normal.coordinates(3)).putDoubles(point.coordinates(3));
      out.putDouble(size).putDoubles(box);
    }

    public static Plane decode(Decoder in) {
      return new Plane(
          in.getInt(),
          Vector3.at(in.getDoubles(), 0),
          Vector3.at(in.getDoubles(), 0),
          in.getDouble(),
          in.getDoubles());
    }

    /** Uses the widest distance that {@link FacePair} may take for contact. */
    private double[] reach() {
      return Bounds.widened(box, FacePair.CURVED_OVERLAP * size);
    }
  }

  private final List<Plane> planes = new ArrayList<>();
  private final Mesh mesh;
  private final int d;

  /** Collects the surface of some cells of a body, given their bounds. */
  public SelfProximity(Mesh mesh, double[] bounds) {
    this.mesh = mesh;
    d = mesh.dimension();
    CellConnectivity cells = mesh.cells();
    MeshBoundary boundary = mesh.boundary();
    int[] vertices = cells.vertices();
    double[] x = mesh.coordinates();
    double scale = HEIGHT_STEPS / Bounds.diagonal(bounds);
    Vector3 origin = new Vector3(bounds[0], bounds[1], d == 2 ? 0 : bounds[2]);
    LongIndex keys = new LongIndex(64);
    for (int f = 0; f < boundary.count(); f++) {
      if (boundary.zone()[f] == MeshBoundary.CUT) {
        continue;
      }
      int first = cells.start()[boundary.cell()[f]];
      int[] corners = cells.shape(boundary.cell()[f]).facets()[boundary.side()[f]];
      int a = d * vertices[first + corners[0]];
      int b = d * vertices[first + corners[1]];
      int c = d * vertices[first + corners[d - 1]];
      Vector3 normal = normal(x, a, b, c);
      double height = normal.x() * x[a] + normal.y() * x[a + 1] + normal.z() * x[a + d - 1];
      long key = Keys.mix((long) (scale * (height - normal.dot(origin)) + SHIFT));
      int plane =
          keys.add(key + (step(normal.x()) << 42) + (step(normal.y()) << 21) + step(normal.z()));
      if (plane == planes.size()) {
        Vector3 point = vertex(a / d).plus(vertex(b / d)).plus(vertex(c / d)).times(1.0 / 3);
        double size = mesh.diameter(mesh.facet(f));
        planes.add(new Plane(f, normal, point, size, Bounds.of(point.coordinates(d))));
      }
      for (int corner : corners) {
        enclose(planes.get(plane).box, x, d * vertices[first + corner]);
      }
    }
  }

  public List<Plane> planes() {
    return planes;
  }

  /** How far from these cells another facet may lie and still touch them. */
  public double reach() {
    return FacePair.CURVED_OVERLAP * planes.stream().mapToDouble(Plane::size).max().orElse(0);
  }

  /** The unit normal of a facet, given where the coordinates of three corners begin. */
  private Vector3 normal(double[] x, int a, int b, int c) {
    double ux = x[b] - x[a];
    double uy = x[b + 1] - x[a + 1];
    double uz = d == 2 ? 0 : x[b + 2] - x[a + 2];
    double vx = d == 2 ? 0 : x[c] - x[a];
    double vy = d == 2 ? 0 : x[c + 1] - x[a + 1];
    double vz = d == 2 ? 1 : x[c + 2] - x[a + 2];
    double nx = uy * vz - uz * vy;
    double ny = uz * vx - ux * vz;
    double nz = ux * vy - uy * vx;
    double scale = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz);
    return new Vector3(scale * nx, scale * ny, scale * nz);
  }

  private static long step(double component) {
    return (long) (NORMAL_STEPS * component + SHIFT);
  }

  private void enclose(double[] box, double[] x, int offset) {
    for (int axis = 0, n = d; axis < n; axis++) {
      double value = x[offset + axis];
      box[axis] = value < box[axis] ? value : box[axis];
      box[n + axis] = value > box[n + axis] ? value : box[n + axis];
    }
  }

  /**
   * Returns a box round all places where these cells may touch their body, if there are any.
   *
   * @param others the planes of the body's other cells that are within {@link #reach}
   */
  public Optional<double[]> places(List<Plane> others) {
    List<Plane> all = new ArrayList<>(planes);
    all.addAll(others);
    BoxTree tree = new BoxTree(d, Bounds.concatenate(all.stream().map(Plane::box).toList()));
    double[] found = null;
    Ints near = new Ints();
    for (Plane p : planes) {
      double[] box = p.reach();
      near.clear();
      tree.overlapping(box, near::add);
      for (int k = 0; k < near.size(); k++) {
        Plane q = all.get(near.get(k));
        double cosine = p.normal.dot(q.normal);
        if (cosine > FacePair.SELF_FACING) {
          continue;
        }
        boolean parallel = cosine < -1 + 1e-8;
        double share = parallel ? FacePair.FLAT_GAP : FacePair.CURVED_OVERLAP;
        double height = q.point.minus(p.point).dot(p.normal);
        if (Math.abs(height) <= share * Math.max(p.size, q.size)
            && (height >= 0 || -height < depth(p))) {
          double[] common = Bounds.intersection(box, q.box);
          found = found == null ? common : Bounds.union(found, common);
        }
      }
    }
    return Optional.ofNullable(found);
  }

  /** Half the height of the cell behind a plane. The back of a thin wall lies deeper than that. */
  private double depth(Plane plane) {
    double deepest = 0;
    for (int v : mesh.cells().corners(mesh.boundary().cell()[plane.facet])) {
      deepest = Math.max(deepest, plane.point.minus(vertex(v)).dot(plane.normal));
    }
    return deepest / 2;
  }

  private Vector3 vertex(int v) {
    double[] x = mesh.coordinates();
    return new Vector3(x[d * v], x[d * v + 1], d == 2 ? 0 : x[d * v + 2]);
  }
}
