package trowel.internal.io.build;

import java.util.Arrays;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.util.Buckets;
import trowel.internal.util.Keys;
import trowel.internal.util.Select;
import trowel.internal.util.SpareCores;

/**
 * Numbers the cells of a file so that neighbours are close in memory. Vertices follow Morton's
 * curve, and cells their least vertex. A mesher's order is almost random, so this speeds up every
 * later pass.
 */
final class CellOrdering {
  private final int d;
  private final RawCells elements;
  private final PhysicalGroups groups;
  private final int[] vertexOfNode;
  private final int[] nodeOfVertex;

  private final int[] start;
  private final int[] vertices;
  private final Buckets runs;
  private final int[] elementOfCell;
  private final int[] labels;
  private int count;

  /** Overwrites the corners of the file's cells. */
  CellOrdering(RawMesh raw) {
    d = raw.dimension();
    elements = raw.elements().get(d);
    groups = raw.groups();
    nodeOfVertex = alongCurve(usedNodes(raw.nodes().count()), raw.nodes().points());
    vertexOfNode = new int[raw.nodes().count()];
    Arrays.fill(vertexOfNode, -1);
    for (int vertex = 0; vertex < nodeOfVertex.length; vertex++) {
      vertexOfNode[nodeOfVertex[vertex]] = vertex;
    }
    count = elements.count();
    labels = leastVertices(); // the array is used again, since a large one is slow to come by
    runs = Buckets.of(labels, nodeOfVertex.length);
    elementOfCell = runs.items();
    vertices = new int[elements.start()[count]];
    start = vertices.length == (d + 1L) * count ? elements.start() : starts();
    SpareCores.forEach(count, SpareCores.CELLS, this::gather);
  }

  /** The cells, which are not yet oriented. */
  CellConnectivity cells() {
    return new CellConnectivity(
        d, nodeOfVertex.length, trimmed(start, count + 1), trimmed(vertices, start[count]));
  }

  int[] labels() {
    return trimmed(labels, count);
  }

  int element(int cell) {
    return elementOfCell[cell];
  }

  int node(int vertex) {
    return nodeOfVertex[vertex];
  }

  /** Returns the vertex at a node, or -1 if the node is no corner of a cell. */
  int vertex(int node) {
    return vertexOfNode[node];
  }

  private int[] usedNodes(int nodes) {
    boolean[] used = new boolean[nodes];
    SpareCores.forEach(
        elements.start()[elements.count()],
        4 * SpareCores.CELLS,
        (from, to) -> {
          int[] corners = elements.corners();
          for (int i = from; i < to; i++) {
            used[corners[i]] = true;
          }
        });
    return Select.where(nodes, node -> used[node]);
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

  /** Turns the nodes of the file's cells into vertices, and returns the least of each cell. */
  private int[] leastVertices() {
    int[] least = new int[count];
    SpareCores.forEach(
        count,
        SpareCores.CELLS,
        (from, to) -> {
          int[] first = elements.start();
          int[] corners = elements.corners();
          int[] vertexOf = vertexOfNode;
          for (int element = from, i = first[from]; element < to; element++) {
            int lowest = Integer.MAX_VALUE;
            for (int end = first[element + 1]; i < end; i++) {
              int vertex = vertexOf[corners[i]];
              corners[i] = vertex;
              lowest = Math.min(lowest, vertex);
            }
            least[element] = lowest;
          }
        });
    return least;
  }

  private int[] starts() {
    int[] from = elements.start();
    int[] first = new int[count + 1];
    for (int cell = 0; cell < count; cell++) {
      first[cell + 1] = first[cell] + from[elementOfCell[cell] + 1] - from[elementOfCell[cell]];
    }
    return first;
  }

  /** Copies some cells in their new order. Short loops let the scattered reads overlap in time. */
  private void gather(int from, int to) {
    int[] first = elements.start();
    int[] corners = elements.corners();
    int[] target = vertices;
    for (int cell = from; cell < to; cell++) {
      labels[cell] = elements.label(elementOfCell[cell]);
    }
    for (int cell = from, i = start[from]; cell < to; cell++) {
      int source = start == first ? (d + 1) * elementOfCell[cell] : first[elementOfCell[cell]];
      for (int end = start[cell + 1]; i < end; i++) {
        target[i] = source++;
      }
    }
    for (int i = start[from], end = start[to]; i < end; i++) {
      target[i] = corners[target[i]];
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
