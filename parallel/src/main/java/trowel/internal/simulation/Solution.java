package trowel.internal.simulation;

import java.util.List;
import trowel.internal.mesh.Mesh;

/** A result, and this rank's share of the field. */
public record Solution(Result result, List<Local> subdomains) {
  /** The solution at the vertices of one subdomain. */
  public record Local(int subdomain, int part, Mesh mesh, double[] values) {}
}
