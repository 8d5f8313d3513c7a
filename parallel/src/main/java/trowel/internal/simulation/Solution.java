package trowel.internal.simulation;

import java.util.List;
import trowel.internal.element.Space;
import trowel.internal.mesh.Mesh;

/** A result, and this rank's share of the field. */
public record Solution(Result result, List<Local> subdomains) {
  /**
   * The solution in one subdomain.
   *
   * @param indicators each cell's share of the error estimate; empty without one
   */
  public record Local(
      int subdomain, int part, Space space, double[] unknowns, double[] indicators) {
    public Mesh mesh() {
      return space.mesh();
    }

    /** At the vertices. */
    public double[] values() {
      return space.atVertices(unknowns);
    }
  }
}
