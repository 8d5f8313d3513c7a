package trowel.internal.io.gmsh;

import java.io.IOException;
import trowel.internal.io.build.RawCellType;
import trowel.internal.io.build.RawCells;
import trowel.internal.io.build.RawNodes;
import trowel.internal.io.build.ShareRange;

/** Formats 4.0 and 4.1: nodes and elements come in blocks, one for each entity. */
final class BlockTables extends GmshTables {
  private final GmshEntities entities;
  private final boolean isFormat40;

  /** Binary elements are copied here many at a time, which is ten times faster. */
  private final long[] bulk = new long[1 << 10];

  private record Block(int dimension, int entity, int kind, long count) {}

  /** Format 4.0 differs from 4.1 in the width of its tags and the order of some numbers. */
  BlockTables(GmshInput in, GmshShare share, GmshEntities entities, boolean isFormat40) {
    super(in, share, !isFormat40);
    this.entities = entities;
    this.isFormat40 = isFormat40;
  }

  @Override
  void nodes(boolean parametric) throws IOException {
    in.beginData();
    int blocks = in.checkedCount(in.size(), 4, "blocks");
    int total = total(4, "nodes");
    share.points().expect(total);
    raw.nodes().reserve(share.points().within(total));
    for (int b = 0; b < blocks; b++) {
      nodeBlock(block());
    }
    share.indexNodes(in);
  }

  @Override
  void elements() throws IOException {
    in.beginData();
    int blocks = in.checkedCount(in.size(), 4, "blocks");
    share.elements().expect(total(2, "elements"));
    for (int b = 0; b < blocks; b++) {
      elementBlock(block());
    }
  }

  private int total(int numbers, String things) throws IOException {
    int total = in.checkedCount(in.size(), numbers, things);
    skipTags(isFormat40 ? 0 : 2); // the least and the greatest
    return total;
  }

  private Block block() throws IOException {
    int a = in.integer();
    int b = in.integer();
    return new Block(isFormat40 ? b : a, isFormat40 ? a : b, in.integer(), in.size());
  }

  private void nodeBlock(Block block) throws IOException {
    int count = in.checkedCount(block.count(), 4, "nodes");
    int parameters = block.kind() == 0 ? 0 : Math.max(0, block.dimension());
    RawNodes nodes = raw.nodes();
    ShareRange range = share.points();
    int before = range.before(count);
    int own = range.within(count);
    nodes.reserve(own);
    if (isFormat40) {
      for (int i = 0; i < count; i++) {
        taggedPoint(parameters);
      }
      return;
    }
    int first = nodes.count() + before;
    for (int i = 0; i < count; i++) {
      nodes.add(tag());
    }
    in.pass(before * (3L + parameters), Double.BYTES);
    for (int i = 0; i < own; i++) {
      readPoint(first + i, parameters);
    }
    in.pass((count - before - own) * (3L + parameters), Double.BYTES);
    range.pass(count);
  }

  private void elementBlock(Block block) throws IOException {
    if (block.count() == 0) {
      return;
    }
    RawCellType type = GmshCellTypes.of(block.kind(), in);
    int count = in.checkedCount(block.count(), 1 + type.nodes(), "elements");
    long width = 1L + type.nodes();
    ShareRange range = share.elements();
    if (entities.isGhost(type.dimension(), block.entity())) {
      passTags(count * width);
    } else {
      share.meet(type);
      int before = range.before(count);
      int own = range.within(count);
      passTags(before * width);
      readElements(own, type, entities.label(type.dimension(), block.entity()));
      passTags((count - before - own) * width);
    }
    range.pass(count);
  }

  private void readElements(int count, RawCellType type, int label) throws IOException {
    RawCells elements = raw.elements(type.dimension());
    elements.reserve(count, type);
    boolean inBulk =
        !isFormat40
            && in.hasBinaryLongs()
            && type.nodes() == type.corners()
            && raw.nodes().areCounted();
    for (int left = count; left > 0; left--) {
      element(tag(), type, label);
      int most = Math.min(left - 1, bulk.length / (1 + type.nodes()));
      if (inBulk && in.peek(bulk, most * (1 + type.nodes()))) {
        int added = elements.addFollowing(bulk, most, raw.nodes().count());
        passTags(added * (1L + type.nodes()));
        left -= added;
        inBulk = added == most; // an irregular block is read one element at a time
      }
    }
  }
}
