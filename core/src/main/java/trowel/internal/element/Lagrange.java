package trowel.internal.element;

import java.util.Arrays;
import trowel.internal.mesh.Shape;

/**
 * The functions of a reference cell. First come those of the vertices: P1 on a simplex, Q1 on a
 * square or a cube. The latter may also have a bubble xi (1 - xi) for each axis.
 */
public final class Lagrange {
  private Lagrange() {}

  static int count(Shape shape, boolean bubbles) {
    return shape.vertices() + (bubbles && !shape.isSimplex() ? shape.dimension() : 0);
  }

  public static double value(Shape shape, int function, double[] xi) {
    if (function >= shape.vertices()) {
      return xi[function - shape.vertices()] * (1 - xi[function - shape.vertices()]);
    }
    if (shape.isSimplex() && function > 0) {
      return xi[function - 1];
    }
    double value = 1;
    for (int axis = 0; axis < shape.dimension(); axis++) {
      value = shape.isSimplex() ? value - xi[axis] : value * factor(function, axis, xi);
    }
    return value;
  }

  public static double derivative(Shape shape, int function, int along, double[] xi) {
    if (function >= shape.vertices()) {
      return function - shape.vertices() == along ? 1 - 2 * xi[along] : 0;
    }
    if (shape.isSimplex()) {
      return function == 0 ? -1 : function - 1 == along ? 1 : 0;
    }
    double derivative = isFar(function, along) ? 1 : -1;
    for (int axis = 0; axis < shape.dimension(); axis++) {
      derivative *= axis == along ? 1 : factor(function, axis, xi);
    }
    return derivative;
  }

  /** The reference cell's centre. */
  public static double[] centre(Shape shape) {
    double[] xi = new double[shape.dimension()];
    Arrays.fill(xi, shape.isSimplex() ? 1.0 / shape.vertices() : 0.5);
    return xi;
  }

  /** The coordinates of each vertex in turn. */
  static double[] corners(Shape shape) {
    int d = shape.dimension();
    double[] corners = new double[d * shape.vertices()];
    Arrays.setAll(
        corners, k -> (shape.isSimplex() ? k / d - 1 == k % d : isFar(k / d, k % d)) ? 1 : 0);
    return corners;
  }

  /** Of a square or a cube, between two vertices. */
  static int axisOfEdge(int from, int to) {
    int axis = 0;
    while (isFar(from, axis) == isFar(to, axis)) {
      axis++;
    }
    return axis;
  }

  private static double factor(int vertex, int axis, double[] xi) {
    return isFar(vertex, axis) ? xi[axis] : 1 - xi[axis];
  }

  /** Vertices go round the lower square and then round the upper one. */
  private static boolean isFar(int vertex, int axis) {
    return ((axis == 0 ? (vertex + 1) >> 1 : vertex >> axis) & 1) == 1;
  }
}
