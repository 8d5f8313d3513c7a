package trowel.internal.fem.element;

import org.jspecify.annotations.Nullable;

/** Inverts many 2 x 2 or 3 x 3 matrices, each entry an array over the matrices, row by row. */
final class Jacobians {
  private Jacobians() {}

  static void invert(
      int dimension, int count, double[][] matrix, double[][] inverse, double[] determinant) {
    if (dimension == 2) {
      invert2(count, matrix, inverse, determinant);
    } else {
      invert3(count, matrix, inverse, determinant);
    }
  }

  private static void invert2(int count, double[][] m, double[][] inverse, double[] determinant) {
    double[] a = m[0];
    double[] b = m[1];
    double[] c = m[2];
    double[] d = m[3];
    for (int p = 0; p < count; p++) {
      determinant[p] = a[p] * d[p] - b[p] * c[p];
      double scale = 1 / determinant[p];
      inverse[0][p] = d[p] * scale;
      inverse[1][p] = -b[p] * scale;
      inverse[2][p] = -c[p] * scale;
      inverse[3][p] = a[p] * scale;
    }
  }

  /** Column j of the inverse is the cross product of the other two rows, over the determinant. */
  private static void invert3(int count, double[][] m, double[][] inverse, double[] determinant) {
    double[] x = m[0];
    double[] y = m[1];
    double[] z = m[2];
    cross(count, m, 3, 6, null, inverse, 0);
    double[] a = inverse[0];
    double[] b = inverse[3];
    double[] c = inverse[6];
    double[] scale = inverse[8];
    for (int p = 0; p < count; p++) {
      determinant[p] = x[p] * a[p] + y[p] * b[p] + z[p] * c[p];
      double factor = 1 / determinant[p];
      scale[p] = factor;
      a[p] *= factor;
      b[p] *= factor;
      c[p] *= factor;
    }
    cross(count, m, 6, 0, scale, inverse, 1);
    cross(count, m, 0, 3, scale, inverse, 2);
  }

  private static void cross(
      int count,
      double[][] m,
      int first,
      int second,
      double @Nullable [] scale,
      double[][] inverse,
      int column) {
    double[] ux = m[first];
    double[] uy = m[first + 1];
    double[] uz = m[first + 2];
    double[] vx = m[second];
    double[] vy = m[second + 1];
    double[] vz = m[second + 2];
    double[] x = inverse[column];
    double[] y = inverse[3 + column];
    double[] z = inverse[6 + column];
    for (int p = 0; p < count; p++) {
      double factor = scale == null ? 1 : scale[p];
      double u0 = ux[p];
      double u1 = uy[p];
      double u2 = uz[p];
      double v0 = vx[p];
      double v1 = vy[p];
      double v2 = vz[p];
      x[p] = (u1 * v2 - u2 * v1) * factor;
      y[p] = (u2 * v0 - u0 * v2) * factor;
      z[p] = (u0 * v1 - u1 * v0) * factor;
    }
  }
}
