package trowel.internal.mortar;

/** The overlap of two rectangles along the axes, as boxes have them: a product of two intervals. */
final class RectangleOverlap {
  private static final double GAUSS = 0.5 / Math.sqrt(3);

  // Along each of the two axes of the plane: the axis, and the ends of the interval.
  private int u;
  private int v;
  private double uFrom;
  private double uTo;
  private double vFrom;
  private double vTo;

  /** The axis of a facet's normal if it is such a rectangle, and else -1. */
  static byte normalAxis(Facets facets, int facet) {
    double[] x = facets.xyz();
    int at = 3 * facets.start()[facet];
    if (facets.start()[facet + 1] - facets.start()[facet] != 4) {
      return -1;
    }
    byte normal = -1;
    for (byte axis = 0; axis < 3; axis++, at++) {
      boolean alongFirst = x[at] == x[at + 3] && x[at + 6] == x[at + 9];
      boolean alongLast = x[at] == x[at + 9] && x[at + 3] == x[at + 6];
      if (!alongFirst && !alongLast) {
        return -1;
      }
      normal = alongFirst && alongLast ? axis : normal;
    }
    return normal;
  }

  /** For facets with one such axis. Returns the area. */
  double clip(Surface s, int f, Surface t, int g) {
    u = (s.axis[f] + 1) % 3;
    v = (s.axis[f] + 2) % 3;
    double[] a = s.bounds;
    double[] b = t.bounds;
    int i = 6 * f;
    int j = 6 * g;
    uFrom = a[i + u] > b[j + u] ? a[i + u] : b[j + u];
    uTo = a[i + 3 + u] < b[j + 3 + u] ? a[i + 3 + u] : b[j + 3 + u];
    vFrom = a[i + v] > b[j + v] ? a[i + v] : b[j + v];
    vTo = a[i + 3 + v] < b[j + 3 + v] ? a[i + 3 + v] : b[j + 3 + v];
    return uTo > uFrom && vTo > vFrom ? (uTo - uFrom) * (vTo - vFrom) : 0;
  }

  /** The vertex functions of one of the two facets, at the 2 x 2 Gauss points of the piece. */
  void evaluate(Surface surface, int facet, double[] values) {
    double[] x = surface.facets.xyz();
    int first = 3 * surface.start(facet);
    boolean uFirst = x[first + u] != x[first + 3 + u];
    double uScale = 1 / (x[first + 6 + u] - x[first + u]);
    double vScale = 1 / (x[first + 6 + v] - x[first + v]);
    for (int q = 0, at = 0; q < 4; q++, at += Overlap.WIDTH) {
      double s =
          (uFrom - x[first + u] + (0.5 + (2 * (q & 1) - 1) * GAUSS) * (uTo - uFrom)) * uScale;
      double t = (vFrom - x[first + v] + (0.5 + ((q & 2) - 1) * GAUSS) * (vTo - vFrom)) * vScale;
      values[at] = (1 - s) * (1 - t);
      values[at + (uFirst ? 1 : 3)] = s * (1 - t);
      values[at + 2] = s * t;
      values[at + (uFirst ? 3 : 1)] = (1 - s) * t;
    }
  }
}
