package trowel.internal.mesh;

import java.util.List;

/** Cuts parts into compact, connected pieces. The fine mesh does not depend on how it is cut. */
public final class Cutter {
  private Cutter() {}

  /**
   * Blocks of the refined box with at most maxCells cells. The triangles or tetrahedra of one grid
   * cell always stay together.
   */
  public static List<Piece> cut(Box box, int refine, int maxCells) {
    return BoxCutter.cut(box.refined(refine), maxCells);
  }
}
