package trowel.internal.assembly;

import java.util.List;
import trowel.internal.element.Basis;
import trowel.internal.element.CellBatch;
import trowel.internal.element.CellBatches;
import trowel.internal.element.FacetSpace;
import trowel.internal.element.Space;
import trowel.internal.linalg.Dense;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Shape;
import trowel.internal.problem.Material;
import trowel.internal.util.Select;

/**
 * A Raviart-Thomas solution, recovered from the means over the faces.
 *
 * @param values u in each cell
 * @param fluxes of a grad u, out of each side of each cell in turn
 */
public record MixedField(Mesh mesh, double[] values, double[] fluxes) {
  public static MixedField of(Space space, List<Material> materials, double[] means) {
    int sides = 2 * space.mesh().dimension();
    int cells = space.dofs().count();
    var field = new MixedField(space.mesh(), new double[cells], new double[sides * cells]);
    MixedCell.forEach(
        space.mesh(),
        materials,
        (cell, measure, condensed) -> {
          Dense own =
              new Dense(space.dofs().size(cell), 1, Select.at(means, space.dofs().get(cell)));
          Dense ofSides = ((FacetSpace) space).sideMeans(cell);
          double[] lambda = (ofSides == null ? own : ofSides.times(own)).values();
          field.values[cell] = condensed.value(lambda);
          System.arraycopy(condensed.fluxes(lambda), 0, field.fluxes, sides * cell, sides);
        });
    return field;
  }

  /** a grad u at point q of cell c of a batch. */
  public double[] flux(CellBatch batch, int q, int c) {
    Shape shape = batch.table().shape();
    int d = shape.dimension();
    int at = batch.geometryAt(q) + c;
    double[] flux = new double[d];
    for (int side = 0; side < 2 * d; side++) {
      double size =
          fluxes[2 * d * batch.cells()[c] + side]
              * MixedCell.field(shape, side, batch.table().rule().points()[q]);
      for (int i = 0; i < d; i++) {
        flux[i] += size * batch.jacobian(i, shape.axis(side))[at] / batch.determinant()[at];
      }
    }
    return flux;
  }

  /** The flow -a grad u at the centre of each cell, with three components. */
  public double[] flows() {
    double[] flows = new double[3 * values.length];
    new CellBatches(1, Basis.LINEAR)
        .forEach(
            mesh,
            (batch, zone) -> {
              for (int c = 0; c < batch.size(); c++) {
                double[] flux = flux(batch, 0, c);
                for (int i = 0; i < flux.length; i++) {
                  flows[3 * batch.cells()[c] + i] = -flux[i];
                }
              }
            });
    return flows;
  }
}
