package trowel.internal.decomposition;

import java.util.List;
import trowel.internal.element.Space;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Piece;
import trowel.internal.problem.Material;

/**
 * A part, or a piece of one, on the rank that owns it.
 *
 * @param part the index of its part
 * @param materials the equation in each zone of cells
 * @param piece what its mesh was made of
 */
public record Subdomain(
    int id, int part, String name, Space space, List<Material> materials, Piece piece) {
  public Mesh mesh() {
    return space.mesh();
  }
}
