package trowel.internal.assembly;

import trowel.internal.element.Space;
import trowel.internal.linalg.Pattern;
import trowel.internal.util.Buckets;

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
    int widest = 0;
    for (int c = 1; c < start.length; c++) {
      widest = Math.max(widest, start[c] - start[c - 1]);
    }
    int stride = widest * (widest + 1) / 2;
    int[] places = new int[Math.multiplyExact(stride, cells.count())];
    return new Layout(Pattern.ofCliques(space.size(), cells, stride, places), stride, places);
  }
}
