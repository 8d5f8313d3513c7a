package trowel.internal.mortar.multiplier;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.mesh.cell.CellMap;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.util.Bounds;
import trowel.internal.util.Doubles;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;

/**
 * Combines the multipliers near a point so that they reproduce the linear functions there, by
 * moving least squares. The weight (1 - r^2 / R^2)^2 falls to 0 at the radius R, so nothing depends
 * on the numbering or on ties.
 */
final class MultiplierFit {
  /**
   * R grows from this value until the points determine a slope. A larger R gives denser rows. It is
   * in reference coordinates, so the size and shape of the facet do not matter.
   */
  private static final double FIRST_RADIUS = 0.93;

  private static final double GROWTH = 1.43;
  private static final int MOST_GROWTHS = 4;

  /** R stops growing at a WIDE variance of the points. Along a NARROW one no slope is fitted. */
  private static final double WIDE = 0.02;

  private static final double NARROW = 1e-4;

  /** Receives the terms of a combination of multipliers. */
  interface Terms {
    void add(int row, double weight);
  }

  /**
   * The multipliers near a point, with weights that add up to 1.
   *
   * @param places their coordinates, less the weighted mean
   * @param axes the eigenvectors of the covariance of the places, by ascending variance
   */
  private record Stencil(
      int[] members,
      double[] weights,
      double[] mean,
      DenseMatrix places,
      DenseMatrix axes,
      double[] variances) {}

  /**
   * An origin and a facet for its plane. It keeps its stencil, so that the facets round a node can
   * share it.
   */
  static final class Site {
    private final CellMap facet;
    private final double[] origin;
    private final DenseMatrix frame;
    private @Nullable Stencil stencil;

    Site(CellMap facet, double[] origin) {
      this.facet = facet;
      this.origin = origin;
      frame = frame(facet);
    }
  }

  private final boolean slopes;

  /** The rows whose coefficient is a linear function's value at a point, and those points. */
  private final int[] rows;

  private final double[] points;
  private final BoxTree tree;

  /**
   * @param data for each multiplier, its coefficients in the functions 1 and x - its position
   * @param slopes false to reproduce constants alone
   */
  MultiplierFit(double[] positions, double[] data, boolean slopes) {
    this.slopes = slopes;
    rows = Select.where(data.length / 4, row -> Math.abs(data[4 * row] - 1) < 1e-12);
    points = new double[3 * rows.length];
    Arrays.setAll(
        points, k -> positions[3 * rows[k / 3] + k % 3] + data[4 * rows[k / 3] + 1 + k % 3]);
    double[] boxes = new double[2 * points.length];
    Arrays.setAll(boxes, k -> points[k / 6 * 3 + k % 3]);
    tree = new BoxTree(3, boxes);
  }

  /**
   * Reports the combination that takes the wanted values on the functions 1 and x - origin in the
   * plane of a site. It reports nothing if those values are negligible.
   */
  void add(Site site, double[] wanted, double negligible, Terms terms) {
    DenseMatrix frame = site.frame;
    double[] moment = new double[3];
    frame.multiply(slopes ? 1 : 0, wanted, 1, 0, moment, 0);
    if (Math.abs(wanted[0]) + Math.abs(moment[0]) + Math.abs(moment[1]) <= negligible) {
      return;
    }
    if (site.stencil == null) {
      site.stencil = stencil(site.facet, frame, site.origin);
    }
    Stencil stencil = site.stencil;
    double[] slope = new double[2];
    for (int k = 0; k < 2; k++) {
      double[] axis = stencil.axes.column(k);
      double along =
          axis[0] * (moment[0] - wanted[0] * stencil.mean[0])
              + axis[1] * (moment[1] - wanted[0] * stencil.mean[1]);
      for (int a = 0; a < 2 && slopes && stencil.variances[k] > NARROW; a++) {
        slope[a] += axis[a] * along / stencil.variances[k];
      }
    }
    for (int j = 0; j < stencil.members.length; j++) {
      double rise = slope[0] * stencil.places.get(0, j) + slope[1] * stencil.places.get(1, j);
      terms.add(rows[stencil.members[j]], stencil.weights[j] * (wanted[0] + rise));
    }
  }

  /** Maps a step in space to two reference coordinates (the second is 0 in 2D) and a height. */
  private static DenseMatrix frame(CellMap facet) {
    double[] centre = facet.shape().centre();
    DenseMatrix along = facet.inverse(centre);
    double[] normal = facet.normal(centre);
    double scale = facet.jacobian(centre) * facet.diameter();
    DenseMatrix frame = new DenseMatrix(3, 3);
    for (int axis = 0; axis < 3; axis++) {
      for (int a = 0; a < along.rows(); a++) {
        frame.set(a, axis, along.get(a, axis));
      }
      frame.set(2, axis, normal[axis] / scale);
    }
    return frame;
  }

  private Stencil stencil(CellMap facet, DenseMatrix frame, double[] origin) {
    int least = 2 - facet.shape().dimension(); // the least variance within the facet

    double radius = FIRST_RADIUS;
    for (int growths = 0; ; radius *= GROWTH) {
      Stencil stencil = within(radius, 2 * radius * facet.diameter(), frame, origin);
      if (stencil.members.length > 0
          && (!slopes || stencil.variances[least] > WIDE || growths++ == MOST_GROWTHS)) {
        return stencil;
      }
    }
  }

  private Stencil within(double radius, double reach, DenseMatrix frame, double[] origin) {
    Ints members = new Ints();
    Doubles weights = new Doubles();
    Doubles places = new Doubles();
    tree.overlapping(
        Bounds.widened(Bounds.of(origin), reach),
        member -> {
          double[] place = new double[3];
          for (int k = 0; k < 9; k++) {
            place[k % 3] += frame.values()[k] * (points[3 * member + k / 3] - origin[k / 3]);
          }
          double squared = place[0] * place[0] + place[1] * place[1] + place[2] * place[2];
          double nearness = 1 - squared / (radius * radius);
          if (nearness > 0) {
            members.add(member);
            weights.add(nearness * nearness);
            places.add(place[0]);
            places.add(place[1]);
          }
        });

    double[] shares = weights.toArray();
    double sum = DoubleStream.of(shares).sum();
    Arrays.setAll(shares, j -> shares[j] / sum);
    DenseMatrix centred = new DenseMatrix(2, shares.length, places.toArray());
    double[] mean = new double[2];
    centred.multiply(1, shares, 0, 0, mean, 0);
    Arrays.setAll(centred.values(), k -> centred.values()[k] - mean[k % 2]);
    DenseMatrix covariance = new DenseMatrix(2, 2);
    for (int j = 0; j < shares.length; j++) {
      for (int k = 0; k < 4; k++) {
        covariance.values()[k] += shares[j] * centred.get(k % 2, j) * centred.get(k / 2, j);
      }
    }
    double[] variances = covariance.diagonalize();
    return new Stencil(members.toArray(), shares, mean, centred, covariance, variances);
  }
}
