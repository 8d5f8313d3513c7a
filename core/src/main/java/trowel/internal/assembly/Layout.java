package trowel.internal.assembly;

import trowel.internal.linalg.Pattern;
import trowel.internal.mesh.Cells;

/**
 * The sparsity pattern of a mesh, and where each cell's matrix goes in it.
 *
 * @param places for cell c, from {@code stride * c} on, the place of each entry of its lower
 *     triangle, row by row
 */
record Layout(Pattern pattern, int stride, int[] places) {
  static Layout of(Cells cells) {
    int[] start = cells.start();
    int[] vertices = cells.vertices();
    Pattern pattern = Pattern.ofCliques(cells.vertexCount(), start, vertices);
    int widest = 0;
    for (int c = 0; c < cells.count(); c++) {
      widest = Math.max(widest, start[c + 1] - start[c]);
    }
    int stride = widest * (widest + 1) / 2;
    int[] places = new int[stride * cells.count()];
    for (int c = 0; c < cells.count(); c++) {
      place(pattern, vertices, start[c], start[c + 1], places, stride * c);
    }
    return new Layout(pattern, stride, places);
  }

  private static void place(
      Pattern pattern, int[] vertices, int from, int to, int[] places, int first) {
    int next = first;
    for (int a = from; a < to; a++) {
      for (int b = from; b <= a; b++) {
        places[next++] =
            pattern.find(Math.max(vertices[a], vertices[b]), Math.min(vertices[a], vertices[b]));
      }
    }
  }
}
