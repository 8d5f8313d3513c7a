package trowel.internal.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/** Evaluates the user's fields, and refuses invalid values. An instance is not thread-safe. */
public final class FieldSampler {
  private final int dimension;
  private final double[][] diffusion = new double[6][PointBatch.CAPACITY];
  private boolean scalar;

  public FieldSampler(int dimension) {
    this.dimension = dimension;
  }

  public void evaluate(ScalarField field, PointBatch points, double[] values) {
    field.evaluate(points, values);
    for (int p = 0; p < points.count(); p++) {
      if (!Double.isFinite(values[p])) {
        throw refusal(field, values[p], points, p, "it must be a finite number there");
      }
    }
  }

  /** Evaluates a diffusion for the methods below, and checks that it is positive definite. */
  public void evaluate(DiffusionTensor a, PointBatch points) {
    scalar = a.isScalar();
    for (int e = 0; e < a.entries().size(); e++) {
      evaluate(a.entries().get(e), points, diffusion[e]);
    }
    for (int p = 0; p < points.count(); p++) {
      if (scalar && diffusion[0][p] <= 0) {
        throw refusal(a.entries().get(0), diffusion[0][p], points, p, "it must be positive");
      }
      if (!scalar && !(diffusion[0][p] > 0 && minor(p) > 0 && determinant(p) > 0)) {
        throw new InputException(
            "%s: the diffusion matrix is not positive definite at %s; its eigenvalues must be positive"
                .formatted(a.entries().get(0).origin(), place(points, p)));
      }
    }
  }

  /** Whether entry (i, j) of the diffusion is zero because the diffusion is a scalar. */
  public boolean vanishes(int i, int j) {
    return scalar && i != j;
  }

  /** Entry (i, j) of the diffusion at each point, unless it {@link #vanishes}. */
  public double[] diffusion(int i, int j) {
    int row = Math.max(i, j);
    return diffusion[scalar ? 0 : row * (row + 1) / 2 + Math.min(i, j)];
  }

  /** Replaces x by a^-1 x, with the diffusion a at point p. */
  public void applyInverseDiffusion(int p, double[] x) {
    if (scalar) {
      for (int i = 0; i < x.length; i++) {
        x[i] /= diffusion[0][p];
      }
      return;
    }
    DenseMatrix a = new DenseMatrix(dimension, dimension);
    Arrays.setAll(a.values(), k -> diffusion(k / dimension, k % dimension)[p]);
    a.inverse().multiply(1, x.clone(), 0, 0, x, 0);
  }

  /** The geometric mean of the diffusion's eigenvalues. */
  public double diffusionSize(int p) {
    return scalar ? diffusion[0][p] : Math.pow(determinant(p), 1.0 / dimension);
  }

  public InputException refusal(
      ScalarField field, double value, PointBatch points, int p, String remedy) {
    return new InputException(
        "%s: the value is %s at %s; %s"
            .formatted(
                field.origin(),
                Text.number(value),
                place(points, p)
                    + (field.readsSolution()
                        ? " for u = " + Text.number(points.solution()[p])
                        : ""),
                remedy));
  }

  private String place(PointBatch points, int p) {
    return Text.point(
        IntStream.range(0, dimension).mapToDouble(axis -> points.position(axis)[p]).toArray());
  }

  private double minor(int p) {
    return diffusion[0][p] * diffusion[2][p] - diffusion[1][p] * diffusion[1][p];
  }

  private double determinant(int p) {
    if (dimension == 2) {
      return minor(p);
    }
    double zx = diffusion[3][p];
    double zy = diffusion[4][p];
    return diffusion[5][p] * minor(p)
        - zx * (diffusion[2][p] * zx - diffusion[1][p] * zy)
        - zy * (diffusion[0][p] * zy - diffusion[1][p] * zx);
  }
}
