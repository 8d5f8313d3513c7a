package trowel.internal.mesh;

import java.util.Arrays;
import trowel.internal.util.Ints;

/**
 * How a cell is split into 2^d of its own shape. Its nodes are the corners, then the midpoints of
 * edges, and for quadrilaterals and hexahedra the centres of faces and of the cell.
 *
 * @param parents the corners whose mean each node is; those of a face go round it
 * @param children the nodes of each child in turn
 * @param sides for each side of the cell, the children on it, as pairs of child and its side
 */
record Subdivision(int[][] parents, int[] children, int[][] sides) {
  private static final Subdivision TRIANGLE =
      parse(Shape.TRIANGLE, "0 1 2 01 12 02", "0 01 02  01 1 12  02 12 2  12 02 01");

  private static final Subdivision QUAD =
      parse(
          Shape.QUAD,
          "0 1 2 3 01 12 23 03 0123",
          "0 01 0123 03  01 1 12 0123  0123 12 2 23  03 0123 23 3");

  /**
   * Freudenthal's rule, as Bey gives it: the inner diagonal joins 02 and 13, and the children's
   * vertices are ordered so that all descendants of a cell have at most three shapes. Swapping
   * vertices 1 and 3 changes no descendant, and makes the two negative children positive.
   */
  private static final Subdivision TET =
      parse(
          Shape.TET,
          "0 1 2 3 01 02 03 12 13 23",
          """
          0 01 02 03    01 1 12 13    02 12 2 23    03 13 23 3
          01 02 03 13   01 13 12 02   02 03 13 23   02 23 13 12
          """);

  private static final Subdivision HEX =
      parse(
          Shape.HEX,
          "0 1 2 3 4 5 6 7 01 12 23 03 45 56 67 47 04 15 26 37"
              + " 0123 4567 0154 1265 2376 0374 01234567",
          """
          0 01 0123 03   04 0154 01234567 0374
          01 1 12 0123   0154 15 1265 01234567
          0123 12 2 23   01234567 1265 26 2376
          03 0123 23 3   0374 01234567 2376 37
          04 0154 01234567 0374   4 45 4567 47
          0154 15 1265 01234567   45 5 56 4567
          01234567 1265 26 2376   4567 56 6 67
          0374 01234567 2376 37   47 4567 67 7
          """);

  static Subdivision of(Shape shape) {
    return switch (shape) {
      case TRIANGLE -> TRIANGLE;
      case QUAD -> QUAD;
      case TET -> TET;
      case HEX -> HEX;
      case SEGMENT -> throw new IllegalArgumentException("a mesh has two or three dimensions");
    };
  }

  /** Each node is written as the digits of its parents. */
  private static Subdivision parse(Shape shape, String nodes, String cells) {
    String[] names = nodes.split(" ", -1);
    int[][] parents = new int[names.length][];
    for (int node = 0; node < names.length; node++) {
      parents[node] = new int[names[node].length()];
      for (int i = 0; i < parents[node].length; i++) {
        parents[node][i] = names[node].charAt(i) - '0';
      }
    }
    Ints list = new Ints();
    for (String name : cells.strip().split("\\s+", -1)) {
      list.add(Arrays.asList(names).indexOf(name));
    }
    int[] children = list.toArray();
    int[][] sides = new int[shape.facets().length][];
    for (int side = 0; side < sides.length; side++) {
      sides[side] = childrenOn(shape, side, parents, children);
    }
    return new Subdivision(parents, children, sides);
  }

  private static int[] childrenOn(Shape shape, int side, int[][] parents, int[] children) {
    Ints pairs = new Ints();
    int[][] facets = shape.facets();
    for (int child = 0; child < 1 << shape.dimension(); child++) {
      for (int s = 0; s < facets.length; s++) {
        int spanned = 0;
        for (int corner : facets[s]) {
          spanned |= bits(parents[children[child * shape.vertices() + corner]]);
        }
        if (spanned == bits(facets[side])) {
          pairs.add(child);
          pairs.add(s);
        }
      }
    }
    return pairs.toArray();
  }

  private static int bits(int[] corners) {
    int bits = 0;
    for (int corner : corners) {
      bits |= 1 << corner;
    }
    return bits;
  }
}
