package trowel.internal.mesh;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Which vertices each cell has: those of cell c are {@code vertices[start[c] .. start[c + 1])}.
 * Boxes of equal counts share one instance, so its identity is a key for symbolic work.
 *
 * @param known the cells' neighbours, if whoever made them had to find those anyway
 */
public record Cells(
    int dimension, int vertexCount, int[] start, int[] vertices, @Nullable Neighbours known) {
  public Cells(int dimension, int vertexCount, int[] start, int[] vertices) {
    this(dimension, vertexCount, start, vertices, null);
  }

  public Cells knowing(Neighbours neighbours) {
    return new Cells(dimension, vertexCount, start, vertices, neighbours);
  }

  public Neighbours neighbours() {
    return known != null ? known : new FacetTable(this).neighbours();
  }

  public int count() {
    return start.length - 1;
  }

  public Shape shape(int cell) {
    return Shape.of(dimension, start[cell + 1] - start[cell]);
  }

  public int vertex(int cell, int corner) {
    return vertices[start[cell] + corner];
  }

  public int[] corners(int cell) {
    return Arrays.copyOfRange(vertices, start[cell], start[cell + 1]);
  }
}
