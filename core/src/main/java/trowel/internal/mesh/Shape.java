package trowel.internal.mesh;

/** The shape of a cell or a facet. Vertices are numbered as in Gmsh and VTK. */
public enum Shape {
  SEGMENT(1, 2),
  TRIANGLE(2, 3),
  QUAD(2, 4),
  TET(3, 4),
  HEX(3, 8);

  private static final int[][][] FACETS = {
    {{0}, {1}},
    {{0, 1}, {1, 2}, {2, 0}},
    {{0, 1}, {1, 2}, {2, 3}, {3, 0}},
    {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}},
    {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}
  };

  private final int dimension;
  private final int vertices;

  Shape(int dimension, int vertices) {
    this.dimension = dimension;
    this.vertices = vertices;
  }

  public static Shape of(int dimension, int vertices) {
    return switch (dimension) {
      case 1 -> SEGMENT;
      case 2 -> vertices == 3 ? TRIANGLE : QUAD;
      default -> vertices == 4 ? TET : HEX;
    };
  }

  public int dimension() {
    return dimension;
  }

  public int vertices() {
    return vertices;
  }

  public boolean isSimplex() {
    return vertices == dimension + 1;
  }

  /** The vertices of each facet, ordered so that its normal points out of a positive cell. */
  @SuppressWarnings("EnumOrdinal") // an enum's own fields should not be arrays
  public int[][] facets() {
    return FACETS[ordinal()];
  }

  /** The corner of a simplex that a side leaves out. */
  public int opposite(int side) {
    return dimension == 2 ? (side + 2) % 3 : 3 - side;
  }
}
