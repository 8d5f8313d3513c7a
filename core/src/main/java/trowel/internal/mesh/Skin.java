package trowel.internal.mesh;

/**
 * The facets of a mesh that have a cell on one side only.
 *
 * @param cell the cell of each facet
 * @param side which of that cell's {@link Shape#facets()} it is
 * @param zone its index in {@link Zones#facets()}, or {@link #CUT}
 */
public record Skin(int[] cell, int[] side, int[] zone) {
  /** The zone of a facet beyond which the same part goes on, in another piece. */
  public static final int CUT = -1;

  public int count() {
    return cell.length;
  }
}
