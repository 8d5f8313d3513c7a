package trowel.internal.io.gmsh;

import java.util.OptionalLong;
import trowel.internal.io.build.RawCellType;
import trowel.internal.io.build.RawMesh;
import trowel.internal.io.build.RawNodes;
import trowel.internal.io.build.ShareRange;

/** Which points and elements of a file one rank reads, and what it has read so far. */
final class GmshShare {
  /**
   * A node may be listed again at the same place. To check that, the first share needs all points.
   */
  static final class RepeatedTags extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final RawMesh raw = new RawMesh();
  private final int index;
  private final int count;
  private final boolean dividesPoints;
  private final ShareRange points;
  private final ShareRange elements;
  private int dimension;

  /** If the points are not divided, the first share has them all. */
  GmshShare(int index, int count, boolean dividesPoints) {
    this.index = index;
    this.count = count;
    this.dividesPoints = dividesPoints && count > 1;
    points =
        this.dividesPoints
            ? new ShareRange(index, count)
            : index == 0 ? new ShareRange(0, 1) : ShareRange.empty();
    elements = new ShareRange(index, count);
  }

  RawMesh raw() {
    return raw;
  }

  boolean isFirst() {
    return index == 0;
  }

  int count() {
    return count;
  }

  ShareRange points() {
    return points;
  }

  ShareRange elements() {
    return elements;
  }

  /** The greatest dimension of the elements of any share so far. */
  int dimension() {
    return dimension;
  }

  void meet(RawCellType type) {
    dimension = Math.max(dimension, type.dimension());
  }

  /** Ends a section of nodes. */
  void indexNodes(GmshInput in) {
    RawNodes nodes = raw.nodes();
    nodes.index();
    if (nodes.repeatsTags() && dividesPoints) {
      throw new RepeatedTags();
    }
    OptionalLong tag = isFirst() ? nodes.ambiguousTag() : OptionalLong.empty();
    if (tag.isPresent()) {
      throw in.refusal(
          "two nodes above have the tag " + tag.getAsLong() + ". Give each node a tag of its own");
    }
  }
}
