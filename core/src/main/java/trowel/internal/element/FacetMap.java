package trowel.internal.element;

import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Shape;

/** The map of a reference facet into space, where points have three coordinates even in 2D. */
public record FacetMap(Shape shape, double[] corners) {
  public static FacetMap of(Mesh mesh, int[] vertices) {
    int d = mesh.dimension();
    double[] corners = new double[3 * vertices.length];
    for (int v = 0; v < vertices.length; v++) {
      System.arraycopy(mesh.coordinates(), d * vertices[v], corners, 3 * v, d);
    }
    return new FacetMap(Shape.of(d - 1, vertices.length), corners);
  }

  /** One coordinate of the point where the vertex functions take the values from an offset on. */
  public double position(int axis, double[] basis, int offset) {
    double x = 0;
    for (int v = 1; v < shape.vertices(); v++) {
      x += basis[offset + v] * (corners[3 * v + axis] - corners[axis]);
    }
    return corners[axis] + x;
  }

  /** The outward normal, as long as the ratio of the measure in space to the reference measure. */
  public double[] normal(double[] xi) {
    double[] s = tangent(0, xi);
    double[] t = shape == Shape.SEGMENT ? new double[] {0, 0, 1} : tangent(1, xi);
    return new double[] {
      s[1] * t[2] - s[2] * t[1], s[2] * t[0] - s[0] * t[2], s[0] * t[1] - s[1] * t[0]
    };
  }

  /** The ratio of the measure in space to the reference measure. */
  public double jacobian(double[] xi) {
    double[] n = normal(xi);
    return Math.sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
  }

  private double[] tangent(int along, double[] xi) {
    double[] tangent = new double[3];
    for (int v = 1; v < shape.vertices(); v++) {
      double slope = Lagrange.derivative(shape, v, along, xi);
      for (int axis = 0; axis < 3; axis++) {
        tangent[axis] += slope * (corners[3 * v + axis] - corners[axis]);
      }
    }
    return tangent;
  }
}
