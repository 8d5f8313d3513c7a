package trowel.internal.mesh.topology;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import trowel.internal.mesh.cell.CellMap;
import trowel.internal.mesh.cell.LagrangeBasis;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;
import trowel.internal.util.Doubles;
import trowel.internal.util.Encoder;
import trowel.internal.util.LongIndex;

/**
 * The offsets that make cells curved: how far the nodes of edges, faces and cells lie from the
 * means of their corners. Nodes are identified by their keys, so no numbering matters.
 */
public final class CurvedNodes {
  public static final CurvedNodes NONE = new CurvedNodes();
  static final double[] STRAIGHT = {};

  /**
   * A smaller offset, relative to the cell's size, is taken for rounding in the file and dropped.
   */
  private static final double ROUNDING = 1e-9;

  private final LongIndex nodes = new LongIndex(0);
  private final Doubles values = new Doubles();

  private CurvedNodes() {}

  /** Collects the offsets cell by cell. */
  public static final class Builder {
    private final CurvedNodes collected = new CurvedNodes();

    /**
     * Adds a cell, from the three coordinates of each of its nodes. If the centres are missing,
     * they are placed as in a serendipity cell.
     *
     * @param keys the keys of all vertices of the mesh
     */
    public void add(Shape shape, long[] keys, int[] vertices, double[] points) {
      int given = points.length / 3;
      CellMap straight = new CellMap(shape, points);
      double least = ROUNDING * Bounds.diagonal(Bounds.ofPoints(3, points));
      double[] offsets = new double[3 * shape.nodes().length];
      for (int node = shape.vertices(); node < shape.nodes().length; node++) {
        double[] mean = straight.node(node);
        for (int axis = 0; axis < 3; axis++) {
          int at = 3 * node + axis;
          offsets[at] = node < given ? points[at] - mean[axis] : 0;
          for (int edge = shape.vertices(); node >= given && edge < given; edge++) {
            offsets[at] +=
                LagrangeBasis.serendipityAt(shape, edge, node) * offsets[3 * edge + axis];
          }
        }
        if (Arrays.stream(offsets, 3 * node, 3 * node + 3).anyMatch(x -> Math.abs(x) > least)) {
          collected.put(shape.key(node, keys, vertices), offsets, 3 * node);
        }
      }
    }

    public CurvedNodes build() {
      return collected;
    }
  }

  public boolean isEmpty() {
    return nodes.size() == 0;
  }

  /** Returns three offsets for each node of a cell or a facet, or none if it is straight. */
  public double[] of(Shape shape, long[] keys, int[] vertices) {
    double[] offsets = STRAIGHT;
    for (int node = shape.vertices(); !isEmpty() && node < shape.nodes().length; node++) {
      int found = nodes.find(shape.key(node, keys, vertices));
      if (found >= 0) {
        offsets = offsets.length == 0 ? new double[3 * shape.nodes().length] : offsets;
        for (int axis = 0; axis < 3; axis++) {
          offsets[3 * node + axis] = values.get(3 * found + axis);
        }
      }
    }
    return offsets;
  }

  /** Returns the offsets of these cells only. */
  public CurvedNodes on(CellConnectivity cells, long[] keys) {
    CurvedNodes selected = isEmpty() ? NONE : new CurvedNodes();
    for (int cell = 0; !isEmpty() && cell < cells.count(); cell++) {
      Shape shape = cells.shape(cell);
      int[] vertices = cells.corners(cell);
      double[] offsets = of(shape, keys, vertices);
      for (int node = shape.vertices(); 3 * node < offsets.length; node++) {
        long key = shape.key(node, keys, vertices);
        if (nodes.find(key) >= 0) {
          selected.put(key, offsets, 3 * node);
        }
      }
    }
    return selected;
  }

  /** Returns the offsets of several meshes of one body. */
  public static CurvedNodes union(List<CurvedNodes> all) {
    CurvedNodes union = new CurvedNodes();
    for (CurvedNodes each : all) {
      double[] offsets = each.values.toArray();
      for (int k = 0; k < each.nodes.size(); k++) {
        union.put(each.nodes.key(k), offsets, 3 * k);
      }
    }
    return union;
  }

  private void put(long key, double[] offsets, int at) {
    if (nodes.size() == nodes.add(key)) {
      Arrays.stream(offsets, at, at + 3).forEach(values::add);
    }
  }

  void encode(Encoder out) {
    out.putLongs(IntStream.range(0, nodes.size()).mapToLong(nodes::key).toArray());
    out.putDoubles(values.toArray());
  }

  static CurvedNodes decode(Decoder in) {
    long[] keys = in.getLongs();
    double[] all = in.getDoubles();
    CurvedNodes decoded = new CurvedNodes();
    for (int k = 0; k < keys.length; k++) {
      decoded.put(keys[k], all, 3 * k);
    }
    return decoded;
  }
}
