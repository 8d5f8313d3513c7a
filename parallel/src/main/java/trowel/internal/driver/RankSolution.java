package trowel.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.fem.space.QuadraticSpace;
import trowel.internal.io.vtk.VtkWriter;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;

/** A result, and this rank's share of the field. */
public record RankSolution(Result result, List<Local> subdomains) {
  /**
   * The solution in one subdomain.
   *
   * @param cellFields by name, with one or three numbers for each cell
   */
  public record Local(
      int subdomain,
      int part,
      FunctionSpace space,
      double[] unknowns,
      Supplier<Map<String, double[]>> cellFields) {
    /** Pairs each of this rank's subdomains with its unknowns and its cell fields. */
    public static List<Local> all(
        Partition partition,
        List<double[]> values,
        IntFunction<Supplier<Map<String, double[]>>> cellFields) {
      List<Local> all = new ArrayList<>();
      for (Subdomain each : partition.subdomains()) {
        int i = all.size();
        all.add(
            new Local(
                each.id(),
                each.part(),
                each.space(),
                each.field(values.get(i)),
                cellFields.apply(i)));
      }
      return all;
    }

    /** Returns the data for a VTK file. Quadratic elements keep all their nodes. */
    public VtkWriter.Block block() {
      int d = mesh().dimension();
      return space instanceof QuadraticSpace nodes
          ? new VtkWriter.Block(
              subdomain, part, d, nodes.points(), nodes.cells(), unknowns, cellFields.get())
          : VtkWriter.Block.of(subdomain, part, mesh(), values(), cellFields.get());
    }

    public Mesh mesh() {
      return space.mesh();
    }

    /** Returns the values at the vertices. */
    public double[] values() {
      return space.atVertices(unknowns);
    }
  }
}
