package trowel.internal.io.gmsh;

import java.io.IOException;
import java.util.Arrays;
import trowel.internal.io.build.RawCellType;
import trowel.internal.io.build.RawCells;
import trowel.internal.io.build.RawMesh;
import trowel.internal.io.build.RawNodes;

/** Reads the sections of nodes and of elements, whose layout depends on the format. */
abstract sealed class GmshTables permits ListedTables, BlockTables {
  final GmshInput in;
  final GmshShare share;
  final RawMesh raw;
  private final boolean wideTags;

  GmshTables(GmshInput in, GmshShare share, boolean wideTags) {
    this.in = in;
    this.share = share;
    raw = share.raw();
    this.wideTags = wideTags;
  }

  /** Parametric nodes have further coordinates, on their curve or surface. */
  abstract void nodes(boolean parametric) throws IOException;

  abstract void elements() throws IOException;

  /** The tag of a node or an element. */
  final long tag() throws IOException {
    return wideTags || !in.isBinary() ? in.size() : in.integer();
  }

  /** Reads an element's nodes, into room that has been reserved. */
  final void element(long tag, RawCellType type, int label) throws IOException {
    RawCells elements = raw.elements(type.dimension());
    int first = elements.add(tag, type, label);
    int[] corners = elements.corners();
    for (int i = 0; i < type.corners(); i++) {
      corners[first + i] = node(tag);
    }
    if (type.isSecondOrder()) {
      int[] all = Arrays.copyOfRange(corners, first, first + type.nodes());
      for (int i = type.corners(); i < all.length; i++) {
        all[i] = node(tag);
      }
      raw.addSecondOrder(type.dimension(), GmshCellTypes.reordered(type, all));
    } else {
      skipTags(type.nodes() - type.corners());
    }
  }

  private int node(long element) throws IOException {
    long tag = tag();
    int node = raw.nodes().find(tag);
    if (node < 0) {
      throw in.refusal(
          "element %s has node %s, which is not among the nodes above. %s"
              .formatted(element, tag, GmshInput.SAVE_AGAIN));
    }
    return node;
  }

  final void skipTags(long count) throws IOException {
    for (long i = 0; i < count; i++) {
      tag();
    }
  }

  /** Passes over tags that another share reads. */
  final void passTags(long count) throws IOException {
    in.pass(count, wideTags ? in.sizeBytes() : Integer.BYTES);
  }

  /** Reads a node's tag, and then its point if that is in this share. */
  final void taggedPoint(int parameters) throws IOException {
    int node = raw.nodes().add(tag());
    if (share.points().next()) {
      readPoint(node, parameters);
    } else {
      in.pass(3L + parameters, Double.BYTES);
    }
  }

  /** Reads a point into room that has been reserved, and skips its further coordinates. */
  final void readPoint(int node, int parameters) throws IOException {
    double[] points = raw.nodes().points();
    for (int i = raw.nodes().addPoint(), end = i + 3; i < end; i++) {
      points[i] = in.real();
      if (!RawNodes.isInRange(points[i])) {
        throw in.refusal(
            "node %s has the coordinate %s. %s"
                .formatted(raw.nodes().tag(node), points[i], GmshInput.SAVE_AGAIN));
      }
    }
    in.skipReals(parameters);
  }
}
