package trowel.internal.io.gmsh;

import java.io.IOException;
import trowel.internal.io.build.RawCellType;
import trowel.internal.io.build.RawMesh;
import trowel.internal.io.build.RawNodes;

/** Formats 4.0 and 4.1: nodes and elements come in blocks, one for each entity. */
final class BlockTables extends GmshTables {
  private final GmshEntities entities;
  private final boolean isFormat40;

  /** Binary elements are copied here many at a time, which is ten times faster. */
  private final long[] bulk = new long[1 << 10];

  private record Block(int dimension, int entity, int kind, long count) {}

  /** Format 4.0 differs from 4.1 in the width of its tags and the order of some numbers. */
  BlockTables(GmshInput in, RawMesh raw, GmshEntities entities, boolean isFormat40) {
    super(in, raw, !isFormat40);
    this.entities = entities;
    this.isFormat40 = isFormat40;
  }

  @Override
  void nodes(boolean parametric) throws IOException {
    in.beginData();
    int blocks = in.checkedCount(in.size(), 4, "blocks");
    raw.nodes().reserve(total(4, "nodes"));
    for (int b = 0; b < blocks; b++) {
      nodeBlock(block());
    }
    raw.nodes().index(in::refusal);
  }

  @Override
  void elements() throws IOException {
    in.beginData();
    int blocks = in.checkedCount(in.size(), 4, "blocks");
    total(2, "elements");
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
    int parameters = block.kind() == 0 ? 0 : block.dimension();
    RawNodes nodes = raw.nodes();
    nodes.reserve(count);
    int first = nodes.count();
    for (int i = 0; i < count && !isFormat40; i++) {
      nodes.add(tag());
    }
    for (int i = 0; i < count; i++) {
      readPoint(isFormat40 ? nodes.add(tag()) : first + i);
      in.skipReals(parameters);
    }
  }

  private void elementBlock(Block block) throws IOException {
    if (block.count() == 0) {
      return;
    }
    RawCellType type = GmshCellTypes.of(block.kind(), in);
    int count = in.checkedCount(block.count(), 1 + type.nodes(), "elements");
    if (entities.isGhost(type.dimension(), block.entity())) {
      skipTags(count * (1L + type.nodes()));
      return;
    }
    int label = entities.label(type.dimension(), block.entity());
    raw.elements().get(type.dimension()).reserve(count, type);
    boolean inBulk =
        !isFormat40
            && in.hasBinaryLongs()
            && type.nodes() == type.corners()
            && raw.nodes().areCounted();
    for (int left = count; left > 0; left--) {
      element(tag(), type, label);
      int most = Math.min(left - 1, bulk.length / (1 + type.nodes()));
      if (inBulk && in.peek(bulk, most * (1 + type.nodes()))) {
        int added =
            raw.elements()
                .get(type.dimension())
                .addFollowing(bulk, most, type.nodes(), raw.nodes().count());
        in.skipLongs(added * (1 + type.nodes()));
        left -= added;
        inBulk = added == most; // an irregular block is read one element at a time
      }
    }
  }
}
