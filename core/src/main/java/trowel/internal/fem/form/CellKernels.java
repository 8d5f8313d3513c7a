package trowel.internal.fem.form;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import trowel.internal.fem.element.CellBatch;
import trowel.internal.fem.element.Tabulation;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.problem.DiffusionTensor;
import trowel.internal.problem.FieldSampler;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;

/**
 * Integrates the terms of weak forms over a batch of cells. A kernel computes a few factors for
 * each cell, which hold the geometry and the coefficient, and multiplies them by one of the {@link
 * ReferenceTensors} in a single matrix product.
 *
 * <p>In a result, entry e of cell c is at {@code e * batch.size() + c}; the entries of a matrix are
 * its lower triangle, row by row. The next call overwrites the result. An instance is not
 * thread-safe.
 */
public final class CellKernels {
  private final int dimension;
  private final FieldSampler sampler;
  private final IdentityHashMap<Tabulation, ReferenceTensors> tensors = new IdentityHashMap<>();
  private final double[] samples = new double[PointBatch.CAPACITY];
  private final double[] factors = new double[6 * PointBatch.CAPACITY];
  private final double[] result = new double[36 * PointBatch.CAPACITY];
  private final PointBatch onePoint = new PointBatch();
  private @Nullable CellBatch current;
  private boolean hasMass;
  private boolean hasNegativeMass;

  public CellKernels(int dimension) {
    this.dimension = dimension;
    sampler = new FieldSampler(dimension);
  }

  /** Makes a batch the one that the kernels integrate over. */
  public void moveTo(CellBatch batch) {
    current = batch;
    hasMass = false;
    hasNegativeMass = false;
  }

  public CellBatch batch() {
    return requireNonNull(current);
  }

  /** Whether a mass term has had a nonzero coefficient somewhere in this batch. */
  public boolean hasMass() {
    return hasMass;
  }

  /** Whether it has had a negative one. */
  public boolean hasNegativeMass() {
    return hasNegativeMass;
  }

  /** The area or volume of the batch. */
  public double measure() {
    CellBatch batch = batch();
    double[] weights = batch.table().rule().weights();
    double[] determinant = batch.determinant();
    double measure = 0;
    double sum = 0;
    for (int q = 0, n = batch.size(); q < weights.length; q++) {
      if (q == 0 || !batch.isAffine()) {
        sum = 0;
        for (int at = batch.geometryAt(q), end = at + n; at < end; at++) {
          sum += determinant[at];
        }
      }
      measure += weights[q] * sum;
    }
    return measure;
  }

  /** The integral of a field over the batch. */
  public double integral(ScalarField f) {
    CellBatch batch = batch();
    sampler.evaluate(f, batch.points(), samples);
    double sum = 0;
    for (int p = 0, n = batch.size(); p < batch.points().count(); p++) {
      sum += batch.weight(p / n, p % n) * samples[p];
    }
    return sum;
  }

  /** The stiffness matrices. The factor of the reference axes a, b is |J| (J^-1 A J^-T)_ab. */
  double[] gradGrad(DiffusionTensor diffusion) {
    CellBatch batch = batch();
    boolean constant = diffusion.isConstant();
    sampler.evaluate(diffusion, constant ? firstPoint() : batch.points());
    DenseMatrix tensor =
        constant && batch.isAffine() ? tensors().affineStiffness() : tensors().stiffness();
    boolean isotropic = sampler.vanishes(0, 1);
    Arrays.fill(factors, 0, isotropic ? 0 : tensor.rows() * batch.size(), 0);
    for (int q = 0, row = 0; row < tensor.rows(); q++) {
      for (int a = 0; a < dimension; a++) {
        for (int b = 0; b <= a; b++, row++) {
          if (isotropic) {
            setIsotropicFactor(batch, q, a, b, row, constant);
          } else {
            addStiffnessFactor(batch, q, a, b, row, constant);
          }
        }
      }
    }
    return contract(tensor);
  }

  /** The mass matrices. The factor of a quadrature point is |J| b. */
  double[] mass(ScalarField b) {
    CellBatch batch = batch();
    int count = batch.size() * batch.table().rule().count();
    if (b.constant().isPresent()) {
      Arrays.fill(samples, 0, count, checkedConstant(b));
    } else {
      sampler.evaluate(b, batch.points(), samples);
    }
    for (int p = 0; p < count; p++) {
      hasMass |= samples[p] != 0;
      hasNegativeMass |= samples[p] < 0;
    }
    return contractSamples(tensors().mass());
  }

  /** The load vectors. The factor of a quadrature point is |J| f. */
  double[] load(ScalarField f) {
    if (f.constant().isPresent()) {
      return load(checkedConstant(f));
    }
    sampler.evaluate(f, batch().points(), samples);
    return contractSamples(tensors().load());
  }

  /** The load vectors of a constant, for which an affine cell needs one factor only. */
  double[] load(double f) {
    CellBatch batch = batch();
    if (!batch.isAffine()) {
      Arrays.fill(samples, f);
      return contractSamples(tensors().load());
    }
    double[] determinant = batch.determinant();
    double[] to = factors;
    for (int c = 0, n = batch.size(); c < n; c++) {
      to[c] = f * determinant[c];
    }
    return contract(tensors().affineLoad());
  }

  private void setIsotropicFactor(CellBatch batch, int q, int a, int b, int row, boolean constant) {
    int n = batch.size();
    int step = constant ? 0 : 1;
    double[] determinant = batch.determinant();
    double[] value = sampler.diffusion(0, 0);
    double[] ax = batch.inverse(a, 0);
    double[] ay = batch.inverse(a, 1);
    double[] az = batch.inverse(a, dimension - 1);
    double[] bx = batch.inverse(b, 0);
    double[] by = batch.inverse(b, 1);
    double[] bz = batch.inverse(b, dimension - 1);
    double[] to = factors;
    boolean isSolid = dimension == 3;
    for (int g = batch.geometryAt(q), end = g + n, at = row * n, p = step * q * n;
        g < end;
        g++, at++, p += step) {
      double product = ax[g] * bx[g] + ay[g] * by[g];
      to[at] = determinant[g] * (isSolid ? product + az[g] * bz[g] : product) * value[p];
    }
  }

  private void addStiffnessFactor(CellBatch batch, int q, int a, int b, int row, boolean constant) {
    int n = batch.size();
    int at = batch.geometryAt(q);
    int step = constant ? 0 : 1;
    double[] determinant = batch.determinant();
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {

        double[] left = batch.inverse(a, i);
        double[] right = batch.inverse(b, j);
        double[] value = sampler.diffusion(i, j);
        double[] sums = factors;
        for (int g = at, end = at + n, to = row * n, p = step * q * n;
            g < end;
            g++, to++, p += step) {
          sums[to] += determinant[g] * left[g] * right[g] * value[p];
        }
      }
    }
  }

  /** Contracts a tensor with the factors |J| times the samples. */
  private double[] contractSamples(DenseMatrix tensor) {
    CellBatch batch = batch();
    int n = batch.size();
    double[] determinant = batch.determinant();
    for (int q = 0; q < tensor.rows(); q++) {
      for (int c = 0, at = batch.geometryAt(q); c < n; c++) {
        factors[q * n + c] = determinant[at + c] * samples[q * n + c];
      }
    }
    return contract(tensor);
  }

  private double[] contract(DenseMatrix tensor) {
    batch().combine(factors, tensor, tensor.columns(), result);
    return result;
  }

  private double checkedConstant(ScalarField field) {
    sampler.evaluate(field, firstPoint(), samples);
    return samples[0];
  }

  /** One point is enough to check a constant, and to say in a message where it is wrong. */
  private PointBatch firstPoint() {
    onePoint.setCount(1);
    for (int axis = 0; axis < dimension; axis++) {
      onePoint.position(axis)[0] = batch().firstVertex(axis);
    }
    return onePoint;
  }

  private ReferenceTensors tensors() {
    return tensors.computeIfAbsent(batch().table(), ReferenceTensors::of);
  }
}
