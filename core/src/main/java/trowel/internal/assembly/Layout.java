package trowel.internal.assembly;

import trowel.internal.util.Buckets;
import trowel.internal.element.Space;
import trowel.internal.linalg.Pattern;
import trowel.internal.mesh.Cells;

/**
 * The sparsity pattern of a mesh, and where each cell's matrix goes in it.
 *
 * @param places for cell c, from {@code stride * c} on, the place of each entry of its lower
 *     triangle, row by row
 */
record Layout(Pattern pattern, int stride, int[] places) {
  static Layout of(Space space) {
    Buckets cells = space.dofs();
    int[] start = cells.start();
    int[] dofs = cells.items();
    Pattern pattern = Pattern.ofCliques(space.size(), start, dofs);
    int widest = 0;
    for (int c = 0; c < cells.count(); c++) {
      widest = Math.max(widest, start[c + 1] - start[c]);
    }
    int stride = widest * (widest + 1) / 2;
    int[] places = new int[stride * cells.count()];
    for (int c = 0; c < cells.count(); c++) {
      place(pattern, dofs, start[c], start[c + 1], places, stride * c);
    }
    return new Layout(pattern, stride, places);
  }

  private static void place(
      Pattern pattern, int[] dofs, int from, int to, int[] places, int first) {
    int next = first;
    for (int a = from; a < to; a++) {
      for (int b = from; b <= a; b++) {
        places[next++] =
            pattern.find(Math.max(dofs[a], dofs[b]), Math.min(dofs[a], dofs[b]));
      }
    }
  }
}
