package trowel.internal.mortar.constraint;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.mesh.cell.CellMap;
import trowel.internal.mesh.cell.LagrangeBasis;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.settings.PeriodicMap;
import trowel.internal.problem.FieldSampler;
import trowel.internal.problem.Material;
import trowel.internal.problem.PointBatch;
import trowel.internal.util.Vector3;

/**
 * The error of the flux in the mesh-dependent norm, whose square is the sum of h_F |flux - a grad u
 * . n|^2 over the nonmortar facets F, in L2(F). Here h_F is the longest edge. It is not
 * thread-safe.
 */
public final class FluxError {
  private final int dimension;
  private final FieldSampler sampler;
  private final PointBatch points = new PointBatch();
  private final double[] weight = new double[PointBatch.CAPACITY];
  private final double[] error = new double[PointBatch.CAPACITY];
  private final double[] slope = new double[PointBatch.CAPACITY];

  /** The weight of the integrals, which the diffusion includes and the multipliers do not. */
  private final double[] turn = new double[PointBatch.CAPACITY];

  private int zone;
  private double sum;

  /** Carries a periodic image back to where its data are defined. */
  private @Nullable PeriodicMap back;

  public FluxError(int dimension) {
    this.dimension = dimension;
    sampler = new FieldSampler(dimension);
  }

  /**
   * Returns the square of the norm on one interface, given the materials of its nonmortar part.
   *
   * @param period the map of a periodic interface, and else null
   */
  public double squared(
      MortarInterface geometry,
      @Nullable PeriodicMap period,
      double[] lambda,
      List<Material> materials) {
    back = period != null && geometry.isNonmortarAnImage() ? period.inverse() : null;
    sum = 0;
    ContactSurface surface = geometry.nonmortar.surface;
    geometry.visitPoints(
        lambda,
        (i, j, pointWeight, own, opposite, offset, flux) -> {
          if (Double.isNaN(flux)) {
            return;
          }
          int f = geometry.nonmortar.facets[i];
          if (points.count() == PointBatch.CAPACITY
              || (points.count() > 0 && surface.facets.zone()[f] != zone)) {
            flush(materials.get(zone));
          }
          zone = surface.facets.zone()[f];
          weight[points.count()] = pointWeight * surface.size[f];
          error[points.count()] = flux;
          addPoint(surface.map(f), own, offset, 1e-6 * surface.facets.depth()[f]);
        });
    flush(materials.get(zone));
    return sum;
  }

  /** Adds a point a little inside the nonmortar cell, since the data may jump at the interface. */
  private void addPoint(CellMap facet, double[] vertexFunctions, int offset, double inside) {
    int p = points.count();
    points.setCount(p + 1);
    double[] xi = LagrangeBasis.pointWith(facet.shape(), vertexFunctions, offset);
    double[] outward = facet.normal(xi);
    double length = facet.jacobian(xi);
    double[] x = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      outward[axis] /= length;
      x[axis] = facet.position(axis, vertexFunctions, offset) - inside * outward[axis];
    }
    if (back != null) {
      x = back.apply(Vector3.at(x, 0)).coordinates(3);
      outward = back.turn(Vector3.at(outward, 0)).coordinates(3);
    }
    for (int axis = 0; axis < 3; axis++) {
      points.normal(axis)[p] = outward[axis];
      points.position(axis)[p] = x[axis];
    }
  }

  private void flush(Material material) {
    sampler.evaluate(material.weight(), points, turn);
    sampler.evaluate(material.diffusion(), points);
    for (int j = 0; j < dimension; j++) {
      sampler.evaluate(requireNonNull(material.exact()).gradient().get(j), points, slope);
      for (int i = 0; i < dimension; i++) {
        for (int p = 0; p < points.count() && !sampler.vanishes(i, j); p++) {
          error[p] -= points.normal(i)[p] * sampler.diffusion(i, j)[p] * slope[p] / turn[p];
        }
      }
    }
    for (int p = 0; p < points.count(); p++) {
      sum += weight[p] * error[p] * error[p];
    }
    points.setCount(0);
  }
}
