package trowel.internal.io.build;

import java.util.Arrays;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.util.Buckets;
import trowel.internal.util.Keys;
import trowel.internal.util.Select;

/**
 * Numbers the cells of a chunk so that neighbours are close in memory. Vertices follow Morton's
 * curve, and cells their least vertex. A mesher's order is almost random, so this speeds up every
 * later pass.
 */
final class CellOrdering {
  private final int d;
  private final PhysicalGroups groups;
  private final int[] vertexOfNode;
  private final int[] nodeOfVertex;
  private final int[] start;
  private final int[] vertices;
  private final Buckets runs;
  private final int[] elementOfCell;
  private final int[] labels;
  private final int[] facetVertices;
  private int count;

  /**
   * Overwrites the nodes of the cells.
   *
   * @param table a zero for each node of the file, to work in. It is left as it was
   */
  CellOrdering(
      SharedMesh mesh, ElementList cells, ElementList facets, ChunkNodes nodes, int[] table) {
    d = mesh.dimension();
    groups = mesh.groups();
    nodeOfVertex = alongCurve(nodes.corners(), nodes.points());
    vertexOfNode = new int[nodes.numbers().length];
    Arrays.fill(vertexOfNode, -1);
    for (int vertex = 0; vertex < nodeOfVertex.length; vertex++) {
      vertexOfNode[nodeOfVertex[vertex]] = vertex;
      table[nodes.numbers()[nodeOfVertex[vertex]]] = vertex + 1;
    }
    count = cells.count();
    int[] first = cells.start();
    int[] least = leastVertices(first, cells.nodes(), table);
    facetVertices = Select.at(table, facets.nodes());
    for (int k = 0; k < facetVertices.length; k++) {
      facetVertices[k]--;
    }
    for (int number : nodes.numbers()) {
      table[number] = 0;
    }
    runs = Buckets.of(least, nodeOfVertex.length);
    elementOfCell = runs.items();
    vertices = new int[first[count]];
    start = vertices.length == (d + 1L) * count ? first : starts(first);
    gather(first, cells.nodes());
    labels = cells.runs().count() == 1 ? cells.labels() : Select.at(cells.labels(), elementOfCell);
  }

  /** The cells, which are not yet oriented. */
  CellConnectivity cells() {
    return new CellConnectivity(
        d, nodeOfVertex.length, trimmed(start, count + 1), trimmed(vertices, start[count]));
  }

  int[] labels() {
    return trimmed(labels, count);
  }

  /** The index of each cell among the chunk's elements. */
  int[] elements() {
    return trimmed(elementOfCell, count);
  }

  /** The index of each vertex among the chunk's nodes. */
  int[] nodes() {
    return nodeOfVertex;
  }

  /** The vertex at each of the chunk's nodes, or -1 if the node is no corner of a cell. */
  int[] verticesOfNodes() {
    return vertexOfNode;
  }

  /** The vertices of each facet element in turn. A node that is no vertex is -1. */
  int[] facetVertices() {
    return facetVertices;
  }

  /** Sorts nodes by the cube that they lie in, of a grid with about as many cubes as nodes. */
  private int[] alongCurve(int[] nodes, double[] points) {
    double[] least = new double[d];
    double width = Double.MIN_NORMAL;
    for (int axis = 0; axis < d; axis++) {
      least[axis] = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (int node : nodes) {
        double x = points[3 * node + axis];
        least[axis] = x < least[axis] ? x : least[axis];
        greatest = x > greatest ? x : greatest;
      }
      width = Math.max(width, greatest - least[axis]);
    }
    int bits = (Integer.SIZE - Integer.numberOfLeadingZeros(nodes.length)) / d;
    int[] spread = new int[1 << bits];
    for (int i = 1; i < spread.length; i++) {
      spread[i] = spread[i >> 1] << d | (i & 1);
    }
    int[] cube = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      for (int axis = 0; axis < d; axis++) {
        int step = (int) ((points[3 * nodes[i] + axis] - least[axis]) / width * spread.length);
        cube[i] |= spread[Math.min(step, spread.length - 1)] << axis;
      }
    }
    return Select.at(nodes, Buckets.of(cube, 1 << (d * bits)).items());
  }

  /** Turns the nodes of the cells into vertices, and returns the least of each cell. */
  private static int[] leastVertices(int[] first, int[] corners, int[] table) {
    for (int i = 0; i < corners.length; i++) {
      corners[i] = table[corners[i]] - 1;
    }
    int[] least = new int[first.length - 1];
    for (int element = 0, i = 0; element < least.length; element++) {
      int end = first[element + 1];
      int lowest =
          Math.min(
              Math.min(corners[i], corners[i + 1]), Math.min(corners[i + 2], corners[end - 1]));
      for (int k = i + 3; k < end - 1; k++) {
        lowest = Math.min(lowest, corners[k]);
      }
      least[element] = lowest;
      i = end;
    }
    return least;
  }

  private int[] starts(int[] from) {
    int[] first = new int[count + 1];
    for (int cell = 0; cell < count; cell++) {
      first[cell + 1] = first[cell] + from[elementOfCell[cell] + 1] - from[elementOfCell[cell]];
    }
    return first;
  }

  /** Copies the cells in their new order. Those of up to four corners need no inner loop. */
  private void gather(int[] first, int[] corners) {
    int[] target = vertices;
    int[] elements = elementOfCell;
    int[] ends = start;
    for (int cell = 0, i = 0; cell < elements.length; cell++) {
      int shift = first[elements[cell]] - i;
      int end = ends[cell + 1];
      target[i] = corners[shift + i];
      target[i + 1] = corners[shift + i + 1];
      target[i + 2] = corners[shift + i + 2];
      target[end - 1] = corners[shift + end - 1];
      for (int k = i + 3; k < end - 1; k++) {
        target[k] = corners[shift + k];
      }
      i = end;
    }
  }

  /**
   * Keeps one of each set of equal cells, since a file may list a cell once for each of its groups.
   * Returns whether there were any. Call it only once.
   */
  boolean dropRepeats() {
    int before = count;
    count = 0;
    long[] hashes = new long[64];
    for (int run = 0; run < runs.count(); run++) { // repeats have the same least vertex
      if (runs.size(run) > hashes.length) {
        hashes = new long[runs.size(run)];
      }
      dropRepeats(runs.start()[run], runs.start()[run + 1], hashes);
    }
    return count < before;
  }

  private void dropRepeats(int from, int to, long[] hashes) {
    int first = count;
    for (int cell = from; cell < to; cell++) {
      long hash = 0;
      for (int i = start[cell]; i < start[cell + 1]; i++) {
        hash += Keys.mix(vertices[i]);
      }
      hashes[count - first] = hash;
      int twin = first;
      while (hashes[twin - first] != hash) {
        twin++;
      }
      if (twin < count) {
        labels[twin] = groups.union(d, labels[twin], labels[cell]);
      } else {
        keep(cell);
      }
    }
  }

  private void keep(int cell) {
    if (cell > count) {
      int size = start[cell + 1] - start[cell];
      System.arraycopy(vertices, start[cell], vertices, start[count], size);
      start[count + 1] = start[count] + size;
      labels[count] = labels[cell];
      elementOfCell[count] = elementOfCell[cell];
    }
    count++;
  }

  private static int[] trimmed(int[] array, int length) {
    return array.length == length ? array : Arrays.copyOf(array, length);
  }
}
