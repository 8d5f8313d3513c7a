package trowel.internal.io.build;

import java.util.List;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.util.Buckets;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Ints;
import trowel.internal.util.Keys;
import trowel.internal.util.Select;

/**
 * Facets of one chunk that cells of other chunks may have too. The home of a facet is the least
 * chunk of its vertices. No cell with that facet is in a later chunk, so the facet is matched
 * there.
 *
 * @param facets the number of each, {@code sides * cell + side}
 * @param components the component of each one's cell
 * @param keys a hash of each one's nodes. The lowest bit tells which way round they go
 * @param nodes the numbers in the file of all their vertices
 */
record BorderFacets(int chunk, int home, int[] facets, int[] components, long[] keys, int[] nodes) {
  /** Returns the facets of a chunk whose homes are other chunks, home by home. */
  static List<BorderFacets> leaving(Chunk chunk) {
    int[] chunks = chunk.vertexChunks();
    byte[] marks = new byte[chunks.length];
    for (int v = 0; v < marks.length; v++) {
      marks[v] = (byte) (chunks[v] == chunk.id() ? 0 : 1);
    }
    return among(chunk, marks);
  }

  /** Returns the facets of a home that may match some that have arrived there. */
  static List<BorderFacets> staying(Chunk home, List<BorderFacets> arrived) {
    byte[] marks = new byte[home.cells().vertexCount()];
    for (BorderFacets each : arrived) {
      for (int node : each.nodes) {
        int vertex = home.vertex(node);
        if (vertex >= 0) {
          marks[vertex] = 1;
        }
      }
    }
    return among(home, marks).stream().filter(each -> each.home == home.id()).toList();
  }

  /** The key of the facet with some nodes, without the bit for its sense. */
  static long key(int[] nodes, int from, int to) {
    long sum = 0;
    for (int k = from; k < to; k++) {
      sum += Keys.mix(nodes[k]);
    }
    return sum & ~1L;
  }

  /** Lists the facets whose vertices are all marked with 1. */
  private static List<BorderFacets> among(Chunk chunk, byte[] marks) {
    CellConnectivity cells = chunk.cells();
    int[] vertices = cells.vertices();
    int[] chunks = chunk.vertexChunks();
    int sides = cells.neighbours().sides();
    Ints facets = new Ints();
    Ints homes = new Ints();
    for (int cell : cellsWithMarks(cells, marks)) {
      int first = cells.start()[cell];
      int[][] ofShape = cells.shape(cell).facets();
      for (int side = 0; side < ofShape.length; side++) {
        int marked = 1;
        int home = Integer.MAX_VALUE;
        for (int corner : ofShape[side]) {
          marked &= marks[vertices[first + corner]];
          home = Math.min(home, chunks[vertices[first + corner]]);
        }
        if (marked != 0) {
          facets.add(sides * cell + side);
          homes.add(home);
        }
      }
    }
    int[] all = facets.toArray();
    int[] numbers = chunk.vertexNumbers();
    return Buckets.groups(homes.toArray()).stream()
        .map(group -> of(chunk, homes.get(group[0]), Select.at(all, group), numbers))
        .toList();
  }

  /** Returns at least the cells that have enough marked vertices for a facet. */
  private static int[] cellsWithMarks(CellConnectivity cells, byte[] marks) {
    int[] start = cells.start();
    int[] vertices = cells.vertices();
    Ints found = new Ints();
    for (int cell = 0, k = 0, d = cells.dimension(); cell < start.length - 1; cell++) {
      // Every cell has three corners. Its last may be one of them, and then counts twice.
      int end = start[cell + 1];
      int marked =
          marks[vertices[k]]
              + marks[vertices[k + 1]]
              + marks[vertices[k + 2]]
              + marks[vertices[end - 1]];
      for (int i = k + 3; i < end - 1; i++) {
        marked += marks[vertices[i]];
      }
      k = end;
      if (marked >= d) {
        found.add(cell);
      }
    }
    return found.toArray();
  }

  private static BorderFacets of(Chunk chunk, int home, int[] facets, int[] numbers) {
    CellConnectivity cells = chunk.cells();
    int sides = cells.neighbours().sides();
    int[] components = new int[facets.length];
    long[] keys = new long[facets.length];
    boolean[] isListed = new boolean[numbers.length];
    Ints nodes = new Ints();
    int[] round = new int[4];
    for (int f = 0; f < facets.length; f++) {
      int cell = facets[f] / sides;
      int[] corners = cells.shape(cell).facets()[facets[f] % sides];
      int n = corners.length;
      int least = 0;
      for (int k = 0; k < n; k++) {
        int vertex = cells.vertex(cell, corners[k]);
        round[k] = numbers[vertex];
        least = round[k] < round[least] ? k : least;
        if (!isListed[vertex]) {
          isListed[vertex] = true;
          nodes.add(round[k]);
        }
      }
      boolean ascends =
          n == 2
              ? least == 0
              : round[least + 1 == n ? 0 : least + 1] < round[(least == 0 ? n : least) - 1];
      keys[f] = key(round, 0, n) | (ascends ? 1 : 0);
      components[f] = chunk.components().set()[cell];
    }
    return new BorderFacets(chunk.id(), home, facets, components, keys, nodes.toArray());
  }

  void encode(Encoder out) {
    out.putInt(chunk)
        .putInt(home)
        .putInts(facets)
        .putInts(components)
        .putLongs(keys)
        .putInts(nodes);
  }

  static BorderFacets decode(Decoder in) {
    return new BorderFacets(
        in.getInt(), in.getInt(), in.getInts(), in.getInts(), in.getLongs(), in.getInts());
  }
}
