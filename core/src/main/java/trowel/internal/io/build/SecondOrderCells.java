package trowel.internal.io.build;

import java.util.Arrays;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.topology.CurvedNodes;

/** Finds how the second-order cells of a chunk are curved. */
final class SecondOrderCells {
  private SecondOrderCells() {}

  /**
   * Computes the offsets of the nodes.
   *
   * @param cells each with its nodes in the order of {@link Shape#nodes}
   * @param coordinates d numbers for each of the chunk's nodes
   */
  static CurvedNodes offsets(int d, ElementList cells, ChunkNodes nodes, double[] coordinates) {
    CurvedNodes.Builder offsets = new CurvedNodes.Builder();
    int[] start = cells.start();
    for (int e = 0; e < cells.count(); e++) {
      int[] own = new int[start[e + 1] - start[e]];
      double[] points = new double[3 * own.length];
      for (int k = 0; k < own.length; k++) {
        own[k] = nodes.find(cells.nodes()[start[e] + k]);
        System.arraycopy(coordinates, d * own[k], points, 3 * k, d);
      }
      Shape shape = Shape.of(d, own.length);
      offsets.add(shape, nodes.keys(), Arrays.copyOf(own, shape.vertices()), points);
    }
    return offsets.build();
  }
}
