package trowel.internal.mesh;

/**
 * Which vertices each cell has: those of cell c are {@code vertices[start[c] .. start[c + 1])}.
 * Boxes of equal counts share one instance, so its identity is a key for symbolic work.
 */
public record Cells(int dimension, int vertexCount, int[] start, int[] vertices) {
  public int count() {
    return start.length - 1;
  }

  public Shape shape(int cell) {
    return Shape.of(dimension, start[cell + 1] - start[cell]);
  }

  public int vertex(int cell, int corner) {
    return vertices[start[cell] + corner];
  }
}
