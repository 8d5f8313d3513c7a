package trowel.internal.simulation;

import java.util.List;
import trowel.internal.element.Space;
import trowel.internal.mesh.Mesh;

/** A result, and this rank's share of the field. */
public record Solution(Result result, List<Local> subdomains) {
  /** The solution in one subdomain. */
  public record Local(int subdomain, int part, Space space, double[] unknowns) {
    public Mesh mesh() {
      return space.mesh();
    }

    /** At the vertices. */
    public double[] values() {
      return space.atVertices(unknowns);
    }
  }
}
