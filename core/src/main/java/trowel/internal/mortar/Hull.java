package trowel.internal.mortar;

import java.util.List;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Piece;
import trowel.internal.mesh.Skin;
import trowel.internal.problem.Material;
import trowel.internal.problem.Points;
import trowel.internal.problem.Sampler;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;

/** All the facets of a subdomain that lie on the boundary of its part. */
public final class Hull {
  private final int dimension;
  private final Facets facets;
  private final double[] bounds;
  private final double[] normal = new double[3];
  private final double[] middle = new double[3];
  private double largest;

  /**
   * The mesh is that of the piece, and so many uniform refinements lie behind it. The points are a
   * work space.
   */
  public Hull(
      int subdomain,
      Piece piece,
      Mesh mesh,
      int refine,
      List<Material> materials,
      Sampler sampler,
      Points points) {
    dimension = mesh.dimension();
    facets = gather(subdomain, mesh);
    bounds = new double[2 * dimension * facets.count()];
    for (int f = 0; f < facets.count(); f++) {
      facets.bounds(f, dimension, bounds, 2 * dimension * f);
      double size = Math.scalb(piece.unbisectedSize(facets.index()[f], facets.size(f)), refine);
      facets.unrefined()[f] = size;
      largest = size > largest ? size : largest;
    }
    Buckets zones = Buckets.of(facets.zone(), materials.size());
    for (int zone = 0; zone < zones.count(); zone++) {
      int[] all = zones.get(zone);
      for (int from = 0; from < all.length; from += Points.CAPACITY) {
        points.setCount(Math.min(Points.CAPACITY, all.length - from));
        for (int p = 0; p < points.count(); p++) {
          lookBehind(mesh, all[from + p], points, p);
        }
        sampler.evaluate(materials.get(zone).diffusion(), points);
        for (int p = 0; p < points.count(); p++) {
          facets.diffusion()[all[from + p]] = sampler.diffusionSize(p);
        }
      }
    }
  }

  /** The longest edge that any facet had before all refinement. */
  public double largest() {
    return largest;
  }

  /** The facets whose bounds meet a box. */
  public Facets within(double[] box) {
    Ints found = new Ints();
    double[] all = bounds;
    for (int f = 0, d = dimension, count = facets.count(); f < count; f++) {
      boolean meets = true;
      for (int axis = 0, at = 2 * d * f; axis < d && meets; axis++, at++) {
        meets = all[at] <= box[d + axis] && all[at + d] >= box[axis];
      }
      if (meets) {
        found.add(f);
      }
    }
    return facets.select(found.toArray());
  }

  /** Sets a facet's depth, and a point just inside its cell. */
  private void lookBehind(Mesh mesh, int facet, Points points, int p) {
    int cell = mesh.skin().cell()[facets.index()[facet]];
    int first = mesh.cells().start()[cell];
    int vertices = mesh.cells().start()[cell + 1] - first;
    int[] corners = mesh.cells().vertices();
    double[] x = mesh.coordinates();
    facets.normal(facet, normal, 0);
    facets.centre(facet, middle, 0);
    double depth = 0;
    double length = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double centre = middle[axis];
      double inward = 0;
      for (int v = 0; v < vertices; v++) {
        inward += x[dimension * corners[first + v] + axis] - centre;
      }
      points.position(axis)[p] = centre + 0.1 * inward / vertices;
      depth -= normal[axis] * inward / vertices;
      length += normal[axis] * normal[axis];
    }
    facets.depth()[facet] = depth / Math.sqrt(length);
  }

  private static Facets gather(int subdomain, Mesh mesh) {
    Skin skin = mesh.skin();
    int[] index = Select.where(skin.count(), facet -> skin.zone()[facet] != Skin.CUT);
    int[] start = new int[index.length + 1];
    Ints corners = new Ints(new int[0], 4 * index.length);
    for (int f = 0; f < index.length; f++) {
      int cell = skin.cell()[index[f]];
      for (int corner : mesh.cells().shape(cell).facets()[skin.side()[index[f]]]) {
        corners.add(mesh.cells().vertex(cell, corner));
      }
      start[f + 1] = corners.size();
    }
    int[] point = corners.toArray();
    int[] dofs = Select.renumber(point, mesh.vertexCount());
    int d = mesh.dimension();
    double[] xyz = new double[3 * dofs.length];
    for (int p = 0; p < dofs.length; p++) {
      for (int axis = 0; axis < d; axis++) {
        xyz[3 * p + axis] = mesh.coordinates()[d * dofs[p] + axis];
      }
    }
    return new Facets(
        subdomain,
        index,
        Select.at(mesh.zone(), Select.at(skin.cell(), index)),
        new double[index.length],
        new double[index.length],
        new double[index.length],
        start,
        point,
        dofs,
        Select.at(mesh.keys(), dofs),
        xyz);
  }
}
