package trowel.internal.io.build;

import java.util.Arrays;
import trowel.internal.mesh.cell.LagrangeBasis;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.topology.CellConnectivity;

/** Makes cells positive by renumbering their corners in place, and finds those that cannot be. */
final class CellOrientation {
  enum Verdict {
    VALID,
    /** The Jacobian is positive at the Gauss points, but not at every corner. */
    NOT_CONVEX,
    DEGENERATE
  }

  /** Below this, the sine of an angle or the ratio of two edges counts as zero. */
  private static final double FLAT = 1e-12;

  /** The three even orders of the last corners of a tetrahedron. */
  private static final int[] TURNS = {0, 1, 2, 2, 0, 1, 1, 2, 0};

  private final CellConnectivity cells;
  private final int d;
  private final int[] vertices;
  private final double[] coordinates;
  // The columns of a Jacobian; in 2D the third is the z axis.
  private final double[] jacobian = {0, 0, 0, 0, 0, 0, 0, 0, 1};
  private final int[] turned = new int[3];
  private int first;

  CellOrientation(CellConnectivity cells, double[] coordinates) {
    this.cells = cells;
    this.coordinates = coordinates;
    d = cells.dimension();
    vertices = cells.vertices();
  }

  Verdict orient(int cell) {
    first = cells.start()[cell];
    Shape shape = cells.shape(cell);
    return shape == Shape.TET
        ? orientTetrahedron()
        : shape == Shape.TRIANGLE ? orientTriangle() : orientProduct(shape);
  }

  private Verdict orientTriangle() {
    setColumn(0, 0, 1);
    setColumn(1, 0, 2);
    int sign = sign();
    if (sign < 0) {
      swap(1, 2);
    }
    return sign == 0 ? Verdict.DEGENERATE : Verdict.VALID;
  }

  /**
   * Also renumbers a tetrahedron so that the diagonal from edge 02 to edge 13 is the shortest of
   * the three. Refinement cuts along it, and the shortest gives the best shapes.
   */
  private Verdict orientTetrahedron() {
    double[] x = coordinates;
    double[] j = jacobian;
    int p0 = 3 * vertices[first];
    int p1 = 3 * vertices[first + 1];
    int p2 = 3 * vertices[first + 2];
    int p3 = 3 * vertices[first + 3];
    for (int axis = 0; axis < 3; axis++) {
      double origin = x[p0 + axis];
      j[axis] = x[p1 + axis] - origin;
      j[3 + axis] = x[p2 + axis] - origin;
      j[6 + axis] = x[p3 + axis] - origin;
    }
    int sign = sign();
    if (sign < 0) {
      swap(1, 2);
      p1 = p2;
      p2 = 3 * vertices[first + 2];
    }
    // Four times the squared distances between the midpoints of opposite edges.
    double now = 0;
    double second = 0;
    double third = 0;
    for (int axis = 0; axis < 3; axis++) {
      double x0 = x[p0 + axis];
      double x1 = x[p1 + axis];
      double x2 = x[p2 + axis];
      double x3 = x[p3 + axis];
      now += square((x0 - x1) + (x2 - x3));
      second += square((x0 - x2) + (x1 - x3));
      third += square((x0 - x1) + (x3 - x2));
    }
    // Each order is as likely as the others, so it is looked up and not branched to.
    int order =
        3 * (below(second, 0.999 * now) | below(third, 0.999 * now)) * (1 + below(third, second));
    turned[0] = vertices[first + 1];
    turned[1] = vertices[first + 2];
    turned[2] = vertices[first + 3];
    vertices[first + 1] = turned[TURNS[order]];
    vertices[first + 2] = turned[TURNS[order + 1]];
    vertices[first + 3] = turned[TURNS[order + 2]];
    return sign == 0 ? Verdict.DEGENERATE : Verdict.VALID;
  }

  private static double square(double x) {
    return x * x;
  }

  private static int below(double x, double bound) {
    return (int) (Double.doubleToRawLongBits(x - bound) >>> 63);
  }

  /** The Jacobian of any other cell varies, and is tested at each corner. */
  private Verdict orientProduct(Shape shape) {
    int corners = shape.vertices();
    int signs = 0;
    for (int v = 0; v < corners; v++) {
      int axis = 0;
      for (int factor : shape.factors()) {
        int base = shape.vertexBits(v) & ~factor;
        for (; factor >> axis != 0; axis++) {
          setColumn(axis, shape.vertexAt(base), shape.vertexAt(base | 1 << axis));
        }
      }
      signs += sign();
    }
    boolean convex = Math.abs(signs) == corners;
    if (!convex) {
      signs = repeatsVertex(corners) ? 0 : signsAtGaussPoints(shape);
    }
    for (int v = 0; v < corners && signs < 0; v++) { // mirror the cell in the plane x = y
      if ((shape.vertexBits(v) & 3) == 1) {
        swap(v, shape.vertexAt(shape.vertexBits(v) ^ 3));
      }
    }
    if (convex) {
      return Verdict.VALID;
    }
    return Math.abs(signs) == corners ? Verdict.NOT_CONVEX : Verdict.DEGENERATE;
  }

  private boolean repeatsVertex(int corners) {
    return Arrays.stream(vertices, first, first + corners).distinct().count() < corners;
  }

  /** The Gauss points of a square or a cube lie 1 / sqrt(3) of the way from centre to corner. */
  private int signsAtGaussPoints(Shape shape) {
    double[] centre = shape.centre();
    int signs = 0;
    for (int point = 0; point < shape.vertices(); point++) {
      double[] xi = shape.position(point);
      Arrays.setAll(xi, axis -> centre[axis] + (xi[axis] - centre[axis]) / Math.sqrt(3));
      Arrays.fill(jacobian, 0, 3 * d, 0);
      for (int v = 1; v < shape.vertices(); v++) {
        for (int column = 0; column < d; column++) {
          double slope = LagrangeBasis.linear(shape, v, column, xi);
          for (int axis = 0; axis < d; axis++) {
            jacobian[3 * column + axis] += slope * (at(v, axis) - at(0, axis));
          }
        }
      }
      signs += sign();
    }
    return signs;
  }

  private void setColumn(int column, int from, int to) {
    int p = d * vertices[first + from];
    int q = d * vertices[first + to];
    jacobian[3 * column] = coordinates[q] - coordinates[p];
    jacobian[3 * column + 1] = coordinates[q + 1] - coordinates[p + 1];
    jacobian[3 * column + 2] = d == 3 ? coordinates[q + 2] - coordinates[p + 2] : 0;
  }

  private int sign() {
    double[] j = jacobian;
    double determinant =
        j[0] * (j[4] * j[8] - j[5] * j[7])
            - j[1] * (j[3] * j[8] - j[5] * j[6])
            + j[2] * (j[3] * j[7] - j[4] * j[6]);
    double a = Math.abs(j[0]) + Math.abs(j[1]) + Math.abs(j[2]);
    double b = Math.abs(j[3]) + Math.abs(j[4]) + Math.abs(j[5]);
    double c = Math.abs(j[6]) + Math.abs(j[7]) + Math.abs(j[8]);
    double needle = FLAT * (a + b + (d == 3 ? c : 0));
    boolean flat = Math.abs(determinant) <= FLAT * a * b * c;
    return flat || a < needle || b < needle || (d == 3 && c < needle)
        ? 0
        : 1 - 2 * below(determinant, 0);
  }

  private double at(int corner, int axis) {
    return coordinates[d * vertices[first + corner] + axis];
  }

  private void swap(int a, int b) {
    int vertex = vertices[first + a];
    vertices[first + a] = vertices[first + b];
    vertices[first + b] = vertex;
  }
}
