package trowel.internal.simulation;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import trowel.internal.element.NodeSpace;
import trowel.internal.element.Space;
import trowel.internal.mesh.Mesh;
import trowel.internal.vtk.Vtk;

/** A result, and this rank's share of the field. */
public record Solution(Result result, List<Local> subdomains) {
  /**
   * The solution in one subdomain.
   *
   * @param cellFields by name, with one or three numbers for each cell
   */
  public record Local(
      int subdomain,
      int part,
      Space space,
      double[] unknowns,
      Supplier<Map<String, double[]>> cellFields) {
    public Local(int subdomain, int part, Space space, double[] unknowns) {
      this(subdomain, part, space, unknowns, Map::of);
    }

    /** Quadratic elements keep all their nodes. */
    public Vtk.Block block() {
      int d = mesh().dimension();
      return space instanceof NodeSpace nodes
          ? new Vtk.Block(
              subdomain, part, d, nodes.points(), nodes.cells(), unknowns, cellFields.get())
          : Vtk.Block.of(subdomain, part, mesh(), values(), cellFields.get());
    }

    public Mesh mesh() {
      return space.mesh();
    }

    /** At the vertices. */
    public double[] values() {
      return space.atVertices(unknowns);
    }
  }
}
