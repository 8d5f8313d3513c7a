package trowel.internal.decomposition;

import java.util.List;
import trowel.internal.problem.Material;
import trowel.internal.mesh.Mesh;

/**
 * A part, or a piece of one, on the rank that owns it.
 *
 * @param part the index of its part
 * @param materials the equation in each zone of cells
 * @param layout positions to order its unknowns by
 */
public record Subdomain(
    int id, int part, String name, Mesh mesh, List<Material> materials, double[] layout) {}
