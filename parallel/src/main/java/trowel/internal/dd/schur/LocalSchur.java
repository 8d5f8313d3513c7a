package trowel.internal.dd.schur;

import java.util.Arrays;
import java.util.stream.IntStream;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.dense.DenseCholesky;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.linalg.dense.LowerTriangle;
import trowel.internal.linalg.dense.PackedSymmetric;
import trowel.internal.linalg.dense.Workspace;
import trowel.internal.linalg.sparse.SparseMatrix;

/**
 * One subdomain's Schur complement S on its trace, with its primal constraints C. Only the Cholesky
 * factor of S + C' rho C is kept. That matrix is regular even if the subdomain floats, and its
 * factor serves for both products and solves, with half the memory and traffic of keeping S too.
 */
public final class LocalSchur {
  /** A spring of this share of the energy holds a floating subdomain against rounding. */
  private static final double SPRING = 1e-12;

  /** Any factor above 1 would do without rounding. It does not enter the results. */
  private static final double CORNER = 1e12;

  private final SparseMatrix constraints;
  private final double[] rho;
  private final DenseCholesky factor;

  /** Phi: the traces of least energy on which one constraint is 1 and the others are 0. */
  private final CoarseBasis basis;

  private final double[] stiffness;
  private final double[] values;

  /**
   * Factorizes in place of S.
   *
   * @param diagonal the stiffness of each unknown, which sets the size of rho
   */
  LocalSchur(PackedSymmetric schur, double[] diagonal, SparseMatrix constraints, Workspace work) {
    this.constraints = constraints;
    int n = constraints.columns();
    int m = constraints.rows();
    rho = new double[m];
    stiffness = new double[m];
    values = new double[m];
    LowerTriangle bordered = schur.unpack(n + m, work);
    for (int j = 0; j < n + m; j++) {
      Arrays.fill(
          bordered.values(),
          Math.max(n, j) + j * bordered.stride(),
          n + m + j * bordered.stride(),
          0);
    }
    for (int row = 0; row < m; row++) {
      regularize(row, bordered, diagonal);
    }
    DenseCholesky.Bordered solved = DenseCholesky.factorize(bordered, schur);
    factor = solved.factor();
    basis = new CoarseBasis(solved.basis(), solved.inverseGram());
    for (int row = 0; row < m; row++) {
      basis.energy().add(row, row, -rho[row]);
    }
  }

  public int size() {
    return factor.size();
  }

  public int constraintCount() {
    return rho.length;
  }

  public CoarseBasis coarseBasis() {
    return basis;
  }

  /** Returns 1 / (c' D^-1 c) for each constraint c, where D is the diagonal of K. */
  public double[] stiffness() {
    return stiffness;
  }

  /** Replaces x, from an offset on, by S x. */
  void multiply(double[] x, int offset) {
    if (Vectors.isZero(x, offset, offset + size())) {
      return; // a jump is 0 on a subdomain that is the mortar on all its sides
    }
    measure(x, offset, values, 0);
    factor.multiply(x, offset);
    for (int row = 0; row < rho.length; row++) {
      values[row] *= -rho[row];
    }
    spread(values, 0, x, offset);
  }

  /** Replaces the load x by the trace of least energy on which all constraints are 0. */
  void solve(double[] x, int offset) {
    factor.solve(x, offset);
    measure(x, offset, values, 0);
    basis.traces().multiply(-1, values, 0, 1, x, offset);
  }

  /** Returns S X. */
  public DenseMatrix times(DenseMatrix x) {
    DenseMatrix product = x.copy();
    for (int column = 0; column < x.columns(); column++) {
      multiply(product.values(), x.rows() * column);
    }
    return product;
  }

  /** Sets alpha to C x. */
  public void measure(double[] x, int offset, double[] alpha, int coarseOffset) {
    for (int row = 0; row < rho.length; row++) {
      double sum = 0;
      for (int k = constraints.start()[row]; k < constraints.start()[row + 1]; k++) {
        sum += constraints.values()[k] * x[offset + constraints.index()[k]];
      }
      alpha[coarseOffset + row] = sum;
    }
  }

  /** Adds C' alpha to x. */
  public void spread(double[] alpha, int coarseOffset, double[] x, int offset) {
    for (int row = 0; row < rho.length; row++) {
      for (int k = constraints.start()[row]; k < constraints.start()[row + 1]; k++) {
        x[offset + constraints.index()[k]] += constraints.values()[k] * alpha[coarseOffset + row];
      }
    }
  }

  /** Returns the diagonal block of S at some slots. */
  DenseMatrix block(int[] slots, Workspace work) {
    int[] place = new int[size()];
    int[] rows = new int[slots.length + 1];
    double[] weights = new double[rows.length];
    for (int i = 0; i < slots.length; i++) {
      place[slots[i]] = i + 1;
    }
    DenseMatrix block = factor.principalBlock(slots, work);
    for (int row = 0; row < rho.length; row++) {
      int count = 0;
      for (int k = constraints.start()[row]; k < constraints.start()[row + 1]; k++) {
        rows[count] = place[constraints.index()[k]] - 1;
        weights[count] = constraints.values()[k];
        count += rows[count] >= 0 ? 1 : 0;
      }
      for (int a = 0; a < count; a++) {
        for (int b = 0; b < count; b++) {
          block.add(rows[b], rows[a], -rho[row] * weights[a] * weights[b]);
        }
      }
    }
    return block;
  }

  /**
   * With X = S + C' rho C, the inverse among the traces with C x = 0 is X^-1 - Phi (C X^-1 C')
   * Phi'.
   */
  SchurBlocks blocks(int[] slots, long[] keys, Workspace work) {
    DenseMatrix phi = basis.traces().rowsAt(slots);
    DenseMatrix energy = basis.energy().copy();
    DenseMatrix withRho = energy.copy(); // the inverse of C X^-1 C'
    for (int row = 0; row < rho.length; row++) {
      withRho.add(row, row, rho[row]);
      energy.add(row, row, SPRING * withRho.get(row, row));
    }
    DenseMatrix compliance = factor.inverseBlock(slots, work);
    compliance.add(-1, phi.times(withRho.solve(phi.transposed())));
    return new SchurBlocks(block(slots, work), compliance, new CoarseBasis(phi, energy), keys);
  }

  /** Returns the same S with other constraints. */
  LocalSchur with(SparseMatrix others, double[] diagonal, Workspace work) {
    DenseMatrix schur = block(IntStream.range(0, size()).toArray(), work);
    return new LocalSchur(
        PackedSymmetric.of(new LowerTriangle(schur.values(), 0, size(), size())),
        diagonal,
        others,
        work);
  }

  /**
   * Adds rho c c' to S, and c below it. Rho is near the energy of a smooth function, so that few
   * digits cancel.
   */
  private void regularize(int row, LowerTriangle schur, double[] diagonal) {
    int from = constraints.start()[row];
    int to = constraints.start()[row + 1];
    int[] slot = constraints.index();
    double[] c = constraints.values();
    double compliance = 0;
    for (int a = from; a < to; a++) {
      compliance += c[a] * c[a] / diagonal[slot[a]];
      schur.set(constraints.columns() + row, slot[a], c[a]);
    }
    stiffness[row] = 1 / compliance;
    rho[row] = stiffness[row] / (to - from);
    schur.addProduct(rho[row], slot, c, from, to);
    // C (S + C' rho C)^-1 C' is at most 1 / rho, so this corner keeps the bordered matrix definite.
    schur.set(constraints.columns() + row, constraints.columns() + row, CORNER / rho[row]);
  }
}
