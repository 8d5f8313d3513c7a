package trowel.internal.gmsh;

import java.io.IOException;

/** Reads the sections of nodes and of elements, whose layout depends on the format. */
abstract sealed class Tables permits ListedTables, BlockTables {
  final Input in;
  final Contents contents;
  private final boolean wideTags;

  Tables(Input in, Contents contents, boolean wideTags) {
    this.in = in;
    this.contents = contents;
    this.wideTags = wideTags;
  }

  /** Parametric nodes have further coordinates, on their curve or surface. */
  abstract void nodes(boolean parametric) throws IOException;

  abstract void elements() throws IOException;

  /** The tag of a node or an element. */
  final long tag() throws IOException {
    return wideTags || !in.isBinary() ? in.size() : in.integer();
  }

  /** Reads an element's nodes, and keeps its corners in room that has been reserved. */
  final void element(long tag, ElementType type, int label) throws IOException {
    Elements elements = contents.elements().get(type.dimension());
    int first = elements.add(tag, type, label);
    int[] corners = elements.corners();
    for (int i = 0; i < type.corners(); i++) {
      long nodeTag = tag();
      int node = contents.nodes().find(nodeTag);
      if (node < 0) {
        throw in.refusal(
            "element %s has node %s, which is not among the nodes above. %s"
                .formatted(tag, nodeTag, Input.SAVE_AGAIN));
      }
      corners[first + i] = node;
    }
    skipTags(type.nodes() - type.corners());
  }

  final void skipTags(long count) throws IOException {
    for (long i = 0; i < count; i++) {
      tag();
    }
  }
}
