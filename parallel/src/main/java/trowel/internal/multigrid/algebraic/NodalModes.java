package trowel.internal.multigrid.algebraic;

import java.util.List;
import java.util.stream.Stream;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * The near-null space on one block. A node is a range of unknowns that are always aggregated
 * together, such as the displacements of a vertex.
 *
 * @param nodeStart the first unknown of each node, and then the number of unknowns
 * @param values for each mode, its value at each unknown
 */
record NodalModes(int[] nodeStart, double[][] values) {
  int nodes() {
    return nodeStart.length - 1;
  }

  int size() {
    return nodeStart[nodes()];
  }

  /**
   * Returns the number of the first unknown of each unknown's node, given that of the block's
   * first.
   */
  double[] labels(long first) {
    double[] labels = new double[size()];
    for (int node = 0, i = 0; node < nodes(); node++) {
      for (; i < nodeStart[node + 1]; i++) {
        labels[i] = (double) (first + nodeStart[node]);
      }
    }
    return labels;
  }

  /** Joins the modes of consecutive ranges of unknowns. There must be at least one. */
  static NodalModes concatenate(List<NodalModes> ranges) {
    int[] start = new int[ranges.stream().mapToInt(NodalModes::nodes).sum() + 1];
    double[][] values =
        new double[ranges.get(0).values.length][ranges.stream().mapToInt(NodalModes::size).sum()];
    int node = 0;
    for (NodalModes range : ranges) {
      int offset = start[node];
      for (int mode = 0; mode < values.length; mode++) {
        System.arraycopy(range.values[mode], 0, values[mode], offset, range.size());
      }
      for (int k = 1; k <= range.nodes(); k++) {
        start[++node] = offset + range.nodeStart[k];
      }
    }
    return new NodalModes(start, values);
  }

  void encode(Encoder out) {
    out.putInts(nodeStart).putInt(values.length);
    Stream.of(values).forEach(out::putDoubles);
  }

  static NodalModes decode(Decoder in) {
    return new NodalModes(
        in.getInts(), Stream.generate(in::getDoubles).limit(in.getInt()).toArray(double[][]::new));
  }
}
