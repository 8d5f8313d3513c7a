package trowel.internal.mortar.segment;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.mesh.refine.SubdomainMesh;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.MeshBoundary;
import trowel.internal.problem.FieldSampler;
import trowel.internal.problem.Material;
import trowel.internal.problem.PointBatch;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;
import trowel.internal.util.Renumbering;
import trowel.internal.util.Select;

/**
 * The facets of a subdomain that lie on the boundary of its part. Most subdomains of a large part
 * touch nothing, so all but the facets' sizes is computed on the first request.
 */
public final class BoundaryFacets {
  /** After so many requests a search tree costs less than testing every facet. */
  private static final int MANY_REQUESTS = 32;

  private final int subdomain;
  private final Mesh mesh;
  private final int dimension;
  private final List<Material> materials;
  private final FieldSampler sampler;
  private final PointBatch points;

  /** Each facet's number in the mesh boundary, and its size before all refinement. */
  private final int[] index;

  private final double[] unrefined;
  private double largest;

  private @Nullable ContactFacets all;
  private @Nullable Renumbering numbering;
  private double[] bounds = {};
  private int requests;
  private @Nullable BoxTree tree;
  private final double[] normal = new double[3];
  private final double[] middle = new double[3];

  /** The mesh is the origin after {@code refine} uniform refinements. The points are scratch. */
  public BoundaryFacets(
      int subdomain,
      SubdomainMesh origin,
      Mesh mesh,
      int refine,
      List<Material> materials,
      FieldSampler sampler,
      PointBatch points) {
    this.subdomain = subdomain;
    this.mesh = mesh;
    this.materials = materials;
    this.sampler = sampler;
    this.points = points;
    dimension = mesh.dimension();
    int[] zone = mesh.boundary().zone();
    index = Select.where(zone.length, facet -> zone[facet] != MeshBoundary.CUT);
    unrefined = new double[index.length];
    for (int f = 0; f < index.length; f++) {
      unrefined[f] = origin.unbisectedSize(index[f], longestEdge(index[f])) * (1 << refine);
      largest = unrefined[f] > largest ? unrefined[f] : largest;
    }
  }

  /** The longest edge that any facet had before all refinement. */
  public double largest() {
    return largest;
  }

  /** The facets whose bounds meet a box. */
  public ContactFacets within(double[] box) {
    if (all == null) {
      all = gather();
      numbering = new Renumbering(all.dofs().length);
      bounds = new double[2 * dimension * index.length];
      for (int f = 0; f < index.length; f++) {
        all.bounds(f, dimension, bounds, 2 * dimension * f);
      }
    }
    ContactFacets facets = all.select(meeting(box), requireNonNull(numbering));
    requireNonNull(numbering).clear();
    addMaterials(facets);
    return facets;
  }

  private int[] meeting(double[] box) {
    Ints found = new Ints();
    if (++requests > MANY_REQUESTS) {
      tree = tree == null ? new BoxTree(dimension, bounds) : tree;
      tree.overlapping(box, found::add);
      int[] sorted = found.toArray();
      Arrays.sort(sorted);
      return sorted;
    }
    double[] boxes = bounds;
    for (int f = 0, d = dimension, count = index.length; f < count; f++) {
      boolean meets = true;
      for (int axis = 0, at = 2 * d * f; axis < d && meets; axis++, at++) {
        meets = boxes[at] <= box[d + axis] && boxes[at + d] >= box[axis];
      }
      if (meets) {
        found.add(f);
      }
    }
    return found.toArray();
  }

  private double longestEdge(int facet) {
    CellConnectivity cells = mesh.cells();
    int cell = mesh.boundary().cell()[facet];
    int[] corners = cells.shape(cell).facets()[mesh.boundary().side()[facet]];
    int[] vertices = cells.vertices();
    int first = cells.start()[cell];
    double longest = 0;
    for (int k = dimension == 2 ? 1 : 0, before = k == 1 ? 0 : corners.length - 1;
        k < corners.length;
        before = k++) {
      double squared =
          mesh.squaredDistance(vertices[first + corners[k]], vertices[first + corners[before]]);
      longest = squared > longest ? squared : longest;
    }
    return Math.sqrt(longest);
  }

  /** Writes the depth and the diffusion of the cell behind each facet. */
  private void addMaterials(ContactFacets facets) {
    Buckets zones = Buckets.of(facets.zone(), materials.size());
    for (int zone = 0; zone < zones.count(); zone++) {
      int[] some = zones.get(zone);
      for (int from = 0; from < some.length; from += PointBatch.CAPACITY) {
        points.setCount(Math.min(PointBatch.CAPACITY, some.length - from));
        for (int p = 0; p < points.count(); p++) {
          locateCell(facets, some[from + p], p);
        }
        sampler.evaluate(materials.get(zone).diffusion(), points);
        for (int p = 0; p < points.count(); p++) {
          facets.diffusion()[some[from + p]] = sampler.diffusionSize(p);
        }
      }
    }
  }

  /** Sets a facet's depth, and puts point p of the batch just inside the cell behind it. */
  private void locateCell(ContactFacets facets, int facet, int p) {
    int cell = mesh.boundary().cell()[facets.index()[facet]];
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

  private ContactFacets gather() {
    MeshBoundary boundary = mesh.boundary();

    int[] start = new int[index.length + 1];
    Ints corners = new Ints(new int[0], 4 * index.length);
    for (int f = 0; f < index.length; f++) {
      int cell = boundary.cell()[index[f]];
      for (int corner : mesh.cells().shape(cell).facets()[boundary.side()[index[f]]]) {
        corners.add(mesh.cells().vertex(cell, corner));
      }
      start[f + 1] = corners.size();
    }
    int[] point = corners.toArray();
    int[] dofs = Select.renumber(point, mesh.vertexCount());

    double[] xyz = new double[3 * dofs.length];
    for (int p = 0; p < dofs.length; p++) {
      for (int axis = 0; axis < dimension; axis++) {
        xyz[3 * p + axis] = mesh.coordinates()[dimension * dofs[p] + axis];
      }
    }
    return new ContactFacets(
        subdomain,
        index,
        Select.at(mesh.zone(), Select.at(boundary.cell(), index)),
        new double[index.length],
        new double[index.length],
        unrefined,
        start,
        point,
        dofs,
        Select.at(mesh.keys(), dofs),
        xyz,
        boundary.ancestors().select(index));
  }
}
