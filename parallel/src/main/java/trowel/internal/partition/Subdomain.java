package trowel.internal.partition;

import java.util.Arrays;
import java.util.List;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.mesh.refine.SubdomainMesh;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.problem.Material;

/**
 * A part, or a piece cut out of one, on the rank that owns it.
 *
 * @param id its number among the subdomains of all ranks
 * @param name describes it in messages
 * @param materials the equation in each zone of cells
 * @param piece the compact form from which its mesh was built
 */
public record Subdomain(
    int id,
    int part,
    String name,
    FunctionSpace space,
    List<Material> materials,
    SubdomainMesh piece) {
  public Mesh mesh() {
    return space.mesh();
  }

  /**
   * Returns the values of u in a vector, without the jumps across interfaces that may follow them.
   */
  public double[] field(double[] unknowns) {
    return unknowns.length == space.size() ? unknowns : Arrays.copyOf(unknowns, space.size());
  }
}
