package trowel.internal.mortar.segment;

import java.util.Arrays;
import java.util.List;
import trowel.internal.mesh.cell.CellMap;
import trowel.internal.mesh.cell.LagrangeBasis;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;
import trowel.internal.util.Vector3;

/**
 * Computes one mortar segment and a quadrature rule on it. The segment is what a facet has in
 * common with an opposite one that is projected along its normal. One instance serves many pairs:
 * {@link #clip} and then {@link #sample} overwrite its fields, which other classes only read.
 */
public abstract sealed class FacetOverlap permits IntervalOverlap, PolygonOverlap {
  /** The stride between points in the arrays of function values: the most vertices of a facet. */
  public static final int WIDTH = 4;

  private static final int MOST_POINTS = 2048;

  /** The greatest distance between the two facets over the segment. */
  double gap;

  /** The number of quadrature points. */
  public int count;

  /** The weight of each point. The weights add up to the measure of the segment. */
  public final double[] weight = new double[MOST_POINTS];

  /** Vertex function v of the own and of the opposite facet, at point q, is at WIDTH * q + v. */
  public final double[] ownValues = new double[WIDTH * MOST_POINTS];

  public final double[] oppositeValues = new double[WIDTH * MOST_POINTS];

  private boolean revolved;
  private boolean byFacet;

  /** Returns an instance whose rules suit elements of the given degree. */
  public static FacetOverlap in(int dimension, int degree) {
    return dimension == 2 ? new IntervalOverlap(degree) : new PolygonOverlap(degree);
  }

  /**
   * Returns an instance in 2D that integrates over the whole turn about the y axis.
   *
   * @param byFacet whether all points take the radius of their facet's centre, as a mean over it
   *     needs
   */
  public static FacetOverlap revolved(int degree, boolean byFacet) {
    FacetOverlap overlap = new IntervalOverlap(degree);
    overlap.revolved = true;
    overlap.byFacet = byFacet;
    return overlap;
  }

  public boolean isRevolved() {
    return revolved;
  }

  /** Multiplies the weights by 2 pi x, where x is the radius on the own facet. */
  public void revolve(CellMap own) {
    double[] centre = {0.5, 0.5};
    for (int q = 0; q < count; q++) {
      weight[q] *=
          2
              * Math.PI
              * (byFacet ? own.position(0, centre, 0) : own.position(0, ownValues, WIDTH * q));
    }
  }

  /** The measure of the segment that was sampled last. */
  public double measure() {
    return Arrays.stream(weight, 0, count).sum();
  }

  /**
   * Moves the points from the straight facets to the curved ones. Each point of the near facet then
   * faces the nearest point of the far one.
   */
  public void moveToCurvedFacets(CellMap near, CellMap far) {
    for (int q = 0; q < count; q++) {
      weight[q] *= near.stretch(LagrangeBasis.pointWith(near.shape(), ownValues, WIDTH * q));
      double[] point = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        point[axis] = near.position(axis, ownValues, WIDTH * q);
      }
      double[] xi = LagrangeBasis.pointWith(far.shape(), oppositeValues, WIDTH * q);
      if (!far.project(point, xi)) {
        throw new InputException(
            "the curved facets at %s are too unlike to be joined; mesh both parts finer there"
                .formatted(Text.point(Arrays.copyOf(point, xi.length + 1))));
      }
      for (int v = 0; v < far.shape().vertices(); v++) {
        oppositeValues[WIDTH * q + v] = LagrangeBasis.value(far.shape(), v, xi);
      }
    }
  }

  /** Finds the segment of facet f of s that faces facet g of t, and returns its measure. */
  public abstract double clip(ContactSurface s, int f, ContactSurface t, int g);

  /** The corners of that segment, as points of the first facet. */
  public abstract List<Vector3> corners(ContactSurface s, int f, ContactSurface t, int g);

  /**
   * Places points on the last segment that integrate products of the elements' functions.
   *
   * @param byVertex whether they must also integrate functions that jump where another of the own
   *     vertex functions becomes the largest
   */
  public abstract void sample(boolean byVertex);

  /** At each point, 1 for the own vertex whose function is the largest, and 0 for the others. */
  public double[] indicators(int vertices) {
    double[] indicators = new double[WIDTH * count];
    for (int point = 0; point < count; point++) {
      indicators[WIDTH * point + nearestVertex(point, vertices)] = 1;
    }
    return indicators;
  }

  /** The own vertex whose function is the largest at a point. */
  public int nearestVertex(int point, int vertices) {
    int nearest = 0;
    for (int v = 1; v < vertices; v++) {
      nearest = ownValues[WIDTH * point + v] > ownValues[WIDTH * point + nearest] ? v : nearest;
    }
    return nearest;
  }
}
