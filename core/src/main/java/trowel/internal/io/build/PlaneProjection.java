package trowel.internal.io.build;

import java.util.Locale;
import java.util.Optional;
import trowel.internal.util.Select;
import trowel.internal.util.Vector3;

/** Gives the points of a flat mesh two coordinates, keeping their distances. */
final class PlaneProjection {
  /** How far a point may lie from the plane, relative to the size of the mesh. */
  private static final double FLAT = 1e-5;

  private static final Vector3 X = new Vector3(1, 0, 0);
  private static final Vector3 Y = new Vector3(0, 1, 0);
  private static final Vector3 Z = new Vector3(0, 0, 1);

  private final Vector3 normal;
  private final double height;
  private final double tolerance;
  private final Vector3 u;
  private final Vector3 v;

  /** Finds the plane from the {@link #largeTriangle} of each chunk. */
  PlaneProjection(double[] corners) {
    double[] triangle = largeTriangle(corners);
    Vector3 chord = offset(triangle, 1);
    Vector3 widest = chord.cross(offset(triangle, 2));
    boolean hasArea = widest.length() > 0; // if not, the cells will be refused for that
    normal = hasArea ? widest.unit() : Z;
    height = along(normal, triangle, 0);
    tolerance = hasArea ? FLAT * chord.length() : Double.POSITIVE_INFINITY;
    if (Math.hypot(normal.x(), normal.y()) > FLAT) {
      // The first axis is the projection of the x axis, or of the y axis if the plane faces x.
      u = normal.cross(Math.abs(normal.x()) > 0.9 ? Y : X).cross(normal).unit();
      Vector3 w = normal.cross(u);
      v = w.times(Math.signum(Math.abs(w.y()) > Math.abs(w.z()) ? w.y() : w.z()));
    } else {
      u = X;
      v = Y;
    }
  }

  /**
   * Takes x, y and z of each point in turn. Returns the first point, the one farthest from it, and
   * the one farthest from the line through those two.
   */
  static double[] largeTriangle(double[] points) {
    int far = farthest(points, new Vector3(0, 0, 0));
    return Select.at(points, new int[] {0, far, farthest(points, offset(points, far))}, 3);
  }

  /** Whether all these points lie in the plane. */
  boolean holds(double[] points) {
    for (int p = 0; p < points.length / 3; p++) {
      if (Math.abs(along(normal, points, p) - height) > tolerance) {
        return false;
      }
    }
    return true;
  }

  /** Returns two coordinates in the plane for each point. */
  double[] flatten(double[] points) {
    double[] flat = new double[points.length / 3 * 2];
    for (int p = 0; p < flat.length / 2; p++) {
      flat[2 * p] = along(u, points, p);
      flat[2 * p + 1] = along(v, points, p);
    }
    return flat;
  }

  /** Names the new axes, unless they are x and y. */
  Optional<String> warning() {
    return u.equals(X) && v.equals(Y)
        ? Optional.empty()
        : Optional.of(
            "the mesh is not in the xy plane. The case's x runs along %s, and its y along %s"
                .formatted(text(u), text(v)));
  }

  /**
   * The point farthest from a line through the first, or from the first if the direction is zero.
   */
  private static int farthest(double[] points, Vector3 direction) {
    boolean isLine = direction.length() > 0;
    Vector3 unit = isLine ? direction.unit() : direction;
    int best = 0;
    double most = 0;
    for (int p = 0; p < points.length / 3; p++) {
      double x = points[3 * p] - points[0];
      double y = points[3 * p + 1] - points[1];
      double z = points[3 * p + 2] - points[2];
      double t = unit.x() * x + unit.y() * y + unit.z() * z;
      x -= t * unit.x();
      y -= t * unit.y();
      z -= t * unit.z();
      double squared = x * x + y * y + z * z;
      if (squared > most) {
        most = squared;
        best = p;
      }
    }
    return best;
  }

  private static Vector3 offset(double[] points, int p) {
    return Vector3.at(points, p).minus(Vector3.at(points, 0));
  }

  private static double along(Vector3 axis, double[] points, int p) {
    return axis.x() * points[3 * p] + axis.y() * points[3 * p + 1] + axis.z() * points[3 * p + 2];
  }

  /** Adding zero turns -0.0 into 0.0. */
  private static String text(Vector3 a) {
    return String.format(Locale.ROOT, "(%.3f, %.3f, %.3f)", a.x() + 0.0, a.y() + 0.0, a.z() + 0.0);
  }
}
