package trowel.internal.mesh.topology;

import trowel.internal.util.Ints;

/**
 * Which cell lies beyond each facet. A facet is numbered {@code sides * cell + side}.
 *
 * @param sides the most facets that a cell has
 */
public record CellNeighbours(int sides, int[] beyond) {
  /** What lies beyond a boundary facet. */
  public static final int OUTSIDE = -1;

  /** What lies beyond a side that a cell lacks, in a mesh of mixed shapes. */
  static final int NO_SIDE = -2;

  /** The cell beyond a side; negative if there is none. */
  public int beyond(int cell, int side) {
    return beyond[sides * cell + side];
  }

  /** The numbers of the facets with no cell beyond them, in ascending order. */
  public int[] boundaryFacets() {
    Ints numbers = new Ints();
    int[] other = beyond;
    for (int facet = 0; facet < other.length; facet++) {
      if (other[facet] == OUTSIDE) {
        numbers.add(facet);
      }
    }
    return numbers.toArray();
  }
}
