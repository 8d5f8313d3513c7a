package trowel.internal.element;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import trowel.internal.mesh.BoxTree;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Shape;
import trowel.internal.util.Bounds;

/** Finds the cell of a mesh that holds a point. */
public final class Locator {
  /** How far outside a cell, as a fraction of its size, a point is still found. */
  public static final double MARGIN = 0.1;

  /**
   * A point in a cell.
   *
   * @param outside how far it is outside the cell, as a fraction of the cell's size; 0 within
   */
  public record Place(int cell, double[] xi, double outside) {}

  private final Mesh mesh;
  private final BoxTree tree;

  public Locator(Mesh mesh) {
    this.mesh = mesh;
    int d = mesh.dimension();
    double[] bounds = new double[2 * d * mesh.cells().count()];
    for (int c = 0; c < mesh.cells().count(); c++) {
      for (int axis = 0; axis < d; axis++) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int v = 0; v < mesh.cells().shape(c).vertices(); v++) {
          low = Math.min(low, coordinate(c, v, axis));
          high = Math.max(high, coordinate(c, v, axis));
        }
        bounds[2 * d * c + axis] = low - MARGIN * (high - low);
        bounds[2 * d * c + d + axis] = high + MARGIN * (high - low);
      }
    }
    tree = new BoxTree(d, bounds);
  }

  /** The cell that holds the point or comes nearest to it, if one is within the margin. */
  public Optional<Place> find(double[] point) {
    List<Place> places = new ArrayList<>();
    tree.overlapping(Bounds.of(point), cell -> places.add(invert(cell, point)));
    return places.stream()
        .filter(place -> place.outside() <= MARGIN)
        .min(Comparator.comparingDouble(Place::outside).thenComparingInt(Place::cell));
  }

  /** Solves x(xi) = point by Newton's method. */
  private Place invert(int cell, double[] point) {
    int d = mesh.dimension();
    Shape shape = mesh.cells().shape(cell);
    double[] xi = Lagrange.centre(shape);
    double[][] inverse = new double[d * d][1];
    for (int step = 0; step < 20; step++) {
      double[] miss = new double[d];
      double[][] jacobian = new double[d * d][1];
      for (int i = 0; i < d; i++) {
        miss[i] = point[i] - coordinate(cell, 0, i);
        for (int v = 1; v < shape.vertices(); v++) {
          double x = coordinate(cell, v, i) - coordinate(cell, 0, i);
          miss[i] -= x * Lagrange.value(shape, v, xi);
          for (int a = 0; a < d; a++) {
            jacobian[i * d + a][0] += x * Lagrange.derivative(shape, v, a, xi);
          }
        }
      }
      Jacobians.invert(d, 1, jacobian, inverse, new double[1]);
      double moved = 0;
      for (int a = 0; a < d; a++) {
        double change = 0;
        for (int i = 0; i < d; i++) {
          change += inverse[a * d + i][0] * miss[i];
        }
        xi[a] += change;
        moved += Math.abs(change);
      }
      if (moved < 1e-9) {
        return new Place(cell, xi, outside(shape, xi));
      }
    }
    return new Place(cell, xi, Double.POSITIVE_INFINITY); // far outside a distorted cell
  }

  private static double outside(Shape shape, double[] xi) {
    double outside = shape.isSimplex() ? -Lagrange.value(shape, 0, xi) : 0;
    for (double x : xi) {
      outside = Math.max(outside, Math.max(-x, x - 1));
    }
    return outside < 1e-9 ? 0 : outside;
  }

  private double coordinate(int cell, int corner, int axis) {
    return mesh.coordinates()[mesh.dimension() * mesh.cells().vertex(cell, corner) + axis];
  }
}
