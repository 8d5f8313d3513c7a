package trowel.internal.element;

import java.util.Arrays;
import trowel.internal.mesh.Shape;

/** The vertex functions of a reference cell: P1 on a simplex, Q1 on a square or a cube. */
public final class Lagrange {
  private Lagrange() {}

  public static double value(Shape shape, int vertex, double[] xi) {
    if (shape.isSimplex() && vertex > 0) {
      return xi[vertex - 1];
    }
    double value = 1;
    for (int axis = 0; axis < shape.dimension(); axis++) {
      value = shape.isSimplex() ? value - xi[axis] : value * factor(vertex, axis, xi);
    }
    return value;
  }

  public static double derivative(Shape shape, int vertex, int along, double[] xi) {
    if (shape.isSimplex()) {
      return vertex == 0 ? -1 : vertex - 1 == along ? 1 : 0;
    }
    double derivative = isFar(vertex, along) ? 1 : -1;
    for (int axis = 0; axis < shape.dimension(); axis++) {
      derivative *= axis == along ? 1 : factor(vertex, axis, xi);
    }
    return derivative;
  }

  /** The reference cell's centre. */
  public static double[] centre(Shape shape) {
    double[] xi = new double[shape.dimension()];
    Arrays.fill(xi, shape.isSimplex() ? 1.0 / shape.vertices() : 0.5);
    return xi;
  }

  private static double factor(int vertex, int axis, double[] xi) {
    return isFar(vertex, axis) ? xi[axis] : 1 - xi[axis];
  }

  /** Vertices go round the lower square and then round the upper one. */
  private static boolean isFar(int vertex, int axis) {
    return ((axis == 0 ? (vertex + 1) >> 1 : vertex >> axis) & 1) == 1;
  }
}
