package trowel.internal.fem.assembly;

import java.util.List;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.problem.Material;
import trowel.internal.problem.ScalarField;

/**
 * Assembles the {@link DiffusionForm} for linear elements on tetrahedra, where each zone has a
 * constant, scalar diffusion and source, and no reaction. That is the usual model from CAD, and one
 * loop for it takes half the time of the general kernels.
 *
 * <p>With the edges e_1, e_2, e_3 from the first vertex, the gradient of basis function 1 is (e_2 x
 * e_3) / J, and so on in turn, where J is six times the volume.
 */
final class LinearTetrahedra {
  private final Mesh mesh;
  private final int[] places;
  private final double[] matrix;
  private final double[] integrals;
  private final double[] load;

  private LinearTetrahedra(Mesh mesh, GlobalMatrix matrix) {
    this.mesh = mesh;
    this.matrix = matrix.values();
    places = matrix.layout().places();
    integrals = new double[mesh.vertexCount()];
    load = new double[mesh.vertexCount()];
  }

  /** Invalid coefficients are left to the general kernels, which refuse them. */
  static boolean suits(FunctionSpace space, List<Material> materials) {
    CellConnectivity cells = space.mesh().cells();
    return space.element() == FiniteElement.LINEAR
        && cells.dimension() == 3
        && cells.vertices().length == 4L * cells.count()
        && space.mesh().curvedNodes().isEmpty()
        && materials.stream()
            .allMatch(
                each ->
                    each.diffusion().isScalar()
                        && diffusion(each) > 0
                        && Double.isFinite(diffusion(each) + constant(each.source()))
                        && constant(each.reaction()) == 0);
  }

  static DiffusionAssembler.Volume assemble(
      Mesh mesh, List<Material> materials, GlobalMatrix matrix) {
    double[] diffusion = materials.stream().mapToDouble(LinearTetrahedra::diffusion).toArray();
    double[] source = materials.stream().mapToDouble(each -> constant(each.source())).toArray();
    LinearTetrahedra sums = new LinearTetrahedra(mesh, matrix);
    int[] zone = mesh.zone();
    for (int cell = 0; cell < zone.length; cell++) {
      sums.add(cell, diffusion[zone[cell]], source[zone[cell]]);
    }
    var totals = new DiffusionAssembler.Totals(sum(sums.integrals), sums.integrals, sum(sums.load));
    return new DiffusionAssembler.Volume(matrix.matrix(), sums.load, totals, false, false, 0);
  }

  private void add(int cell, double diffusion, double source) {
    int[] vertices = mesh.cells().vertices();
    double[] x = mesh.coordinates();
    // spotless:off
    int p = 3 * vertices[4 * cell];
    double ox = x[p], oy = x[p + 1], oz = x[p + 2];
    p = 3 * vertices[4 * cell + 1];
    double ax = x[p] - ox, ay = x[p + 1] - oy, az = x[p + 2] - oz;
    p = 3 * vertices[4 * cell + 2];
    double bx = x[p] - ox, by = x[p + 1] - oy, bz = x[p + 2] - oz;
    p = 3 * vertices[4 * cell + 3];
    double cx = x[p] - ox, cy = x[p + 1] - oy, cz = x[p + 2] - oz;
    double ux = by * cz - bz * cy, uy = bz * cx - bx * cz, uz = bx * cy - by * cx;
    double vx = cy * az - cz * ay, vy = cz * ax - cx * az, vz = cx * ay - cy * ax;
    double wx = ay * bz - az * by, wy = az * bx - ax * bz, wz = ax * by - ay * bx;
    double jacobian = ax * ux + ay * uy + az * uz;
    double scale = diffusion / (6 * jacobian);
    double uu = scale * (ux * ux + uy * uy + uz * uz), uv = scale * (ux * vx + uy * vy + uz * vz);
    double vv = scale * (vx * vx + vy * vy + vz * vz), uw = scale * (ux * wx + uy * wy + uz * wz);
    double ww = scale * (wx * wx + wy * wy + wz * wz), vw = scale * (vx * wx + vy * wy + vz * wz);
    double u = uu + uv + uw, v = uv + vv + vw, w = uw + vw + ww;

    double[] k = matrix;
    int[] at = places;
    int e = 10 * cell;
    k[at[e]] += u + v + w;
    k[at[e + 1]] -= u; k[at[e + 2]] += uu;
    k[at[e + 3]] -= v; k[at[e + 4]] += uv; k[at[e + 5]] += vv;
    k[at[e + 6]] -= w; k[at[e + 7]] += uw; k[at[e + 8]] += vw; k[at[e + 9]] += ww;
    // spotless:on
    double quarter = jacobian * (1.0 / 24);
    for (int i = 4 * cell; i < 4 * cell + 4; i++) {
      integrals[vertices[i]] += quarter;
      load[vertices[i]] += source * quarter;
    }
  }

  private static double diffusion(Material material) {
    return constant(material.diffusion().entries().get(0));
  }

  private static double constant(ScalarField field) {
    return field.constant().orElse(Double.NaN);
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
