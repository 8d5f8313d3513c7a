package trowel.internal.io.gmsh;

import java.io.IOException;
import java.util.List;
import trowel.internal.io.build.RawCellType;

/** Formats 1 and 2: one list of nodes, and one of elements that each name their own group. */
final class ListedTables extends GmshTables {
  private final boolean isFormat1;

  // The dimension, tags and label of the last element, which the next one usually shares.
  private int dimension = -1;
  private int physical;
  private int elementary;
  private int label;

  ListedTables(GmshInput in, GmshShare share, boolean firstFormat) {
    super(in, share, false);
    isFormat1 = firstFormat;
  }

  @Override
  void nodes(boolean parametric) throws IOException {
    int count = in.checkedCount(in.size(), 4, "nodes");
    in.beginData();
    share.points().expect(count);
    raw.nodes().reserve(share.points().within(count));
    for (int i = 0; i < count; i++) {
      taggedPoint(0);
      if (parametric) {
        int entityDimension = in.integer();
        in.integer();
        in.skipReals(entityDimension % 3);
      }
    }
    share.indexNodes(in);
  }

  @Override
  void elements() throws IOException {
    int left = in.checkedCount(in.size(), 4, "elements");
    in.beginData();
    share.elements().expect(left);
    while (left > 0) {
      left -= in.isBinary() ? binaryRun(left) : textLine();
    }
  }

  private int textLine() throws IOException {
    long tag = tag();
    RawCellType type = GmshCellTypes.of(in.integer(), in);
    // Format 1 has two tags, and then the number of nodes.
    labelled(tag, type, isFormat1 ? 3 : in.integer());
    return 1;
  }

  private int binaryRun(int left) throws IOException {
    RawCellType type = GmshCellTypes.of(in.integer(), in);
    int count = in.integer();
    int tags = in.integer();
    if (count < 1 || count > left) {
      throw in.refusal(
          "%s elements are announced where %s are left. %s"
              .formatted(count, left, GmshInput.SAVE_AGAIN));
    }
    for (int i = 0; i < count; i++) {
      labelled(tag(), type, tags);
    }
    return count;
  }

  /**
   * Reads an element's tags and nodes. Tags after the second tell of partitions, and are skipped.
   */
  private void labelled(long tag, RawCellType type, int tags) throws IOException {
    int group = tags > 0 ? in.integer() : 0;
    int entity = tags > 1 ? in.integer() : 0;
    skipTags(tags - 2L);
    if (type.dimension() != dimension
        || group != physical
        || (group == 0 && entity != elementary)) {
      share.meet(type);
      dimension = type.dimension();
      physical = group;
      elementary = entity;
      label = raw.groups().label(dimension, GmshEntities.groupsOf(List.of(group)), entity);
    }
    if (share.elements().next()) {
      raw.elements(dimension).reserve(1, type);
      element(tag, type, label);
    } else {
      passTags(type.nodes());
    }
  }
}
