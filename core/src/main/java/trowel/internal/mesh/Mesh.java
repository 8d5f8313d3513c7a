package trowel.internal.mesh;

import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;

/**
 * A conforming mesh of positively oriented cells, with no unused vertex. Nobody writes to its
 * arrays.
 *
 * @param coordinates x, y and in 3D z of each vertex in turn
 * @param keys a name for each vertex that is the same in every piece of its part, however the part
 *     is cut
 * @param zone each cell's index in {@link Zones#cells()}
 */
public record Mesh(Cells cells, double[] coordinates, long[] keys, int[] zone, Skin skin) {
  public int dimension() {
    return cells.dimension();
  }

  public int vertexCount() {
    return cells.vertexCount();
  }

  /** The least coordinates, then the greatest. */
  public double[] bounds() {
    int d = dimension();
    double[] bounds = new double[2 * d];
    for (int axis = 0; axis < d; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (int i = axis; i < coordinates.length; i += d) {
        least = Math.min(least, coordinates[i]);
        greatest = Math.max(greatest, coordinates[i]);
      }
      bounds[axis] = least;
      bounds[d + axis] = greatest;
    }
    return bounds;
  }

  /**
   * This mesh, refined uniformly so many times. Each time, cell c becomes the 2^d cells from 2^d c
   * on. Vertices keep their numbers and keys.
   */
  public Mesh refined(int times) {
    Mesh mesh = this;
    for (int i = 0; i < times; i++) {
      mesh = Refinement.of(mesh);
    }
    return mesh;
  }

  /** The vertices of a facet of the skin, ordered so that its normal points outwards. */
  public int[] facet(int facet) {
    int cell = skin.cell()[facet];
    int[] corners = cells.shape(cell).facets()[skin.side()[facet]];
    int[] vertices = new int[corners.length];
    for (int i = 0; i < corners.length; i++) {
      vertices[i] = cells.vertex(cell, corners[i]);
    }
    return vertices;
  }

  /** Likewise, of all facets of the skin. */
  public Buckets skinCorners() {
    int[] start = new int[skin.count() + 1];
    Ints corners = new Ints();
    for (int facet = 0; facet < skin.count(); facet++) {
      for (int corner : cells.shape(skin.cell()[facet]).facets()[skin.side()[facet]]) {
        corners.add(cells.vertex(skin.cell()[facet], corner));
      }
      start[facet + 1] = corners.size();
    }
    return new Buckets(start, corners.toArray());
  }
}
