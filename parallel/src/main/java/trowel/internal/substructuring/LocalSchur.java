package trowel.internal.substructuring;

import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.Lower;
import trowel.internal.linalg.Dense;
import trowel.internal.linalg.DenseCholesky;
import trowel.internal.linalg.SparseMatrix;
/**
 * One subdomain's Schur complement S on its trace, with its primal constraints C. All that is kept
 * of S is the Cholesky factor of S + C' rho C, which is regular even if the subdomain floats, and
 * which serves for products and for solves: half the memory, and half the traffic, of keeping both.
 */
final class LocalSchur {
  private final SparseMatrix constraints;
  private final double[] rho;
  private final DenseCholesky factor;

  /** Phi: the traces of least energy on which one constraint is 1 and the others are 0. */
  private final CoarseBasis basis;

  private final double[] stiffness;
  private final double[] values;

  /**
   * Uses up S.
   *
   * @param diagonal the stiffness of each unknown, which sets the size of rho
   */
  LocalSchur(Lower schur, double[] diagonal, SparseMatrix constraints) {
    this.constraints = constraints;
    int n = constraints.columns();
    int m = constraints.rows();
    rho = new double[m];
    stiffness = new double[m];
    values = new double[m];
    Dense transposed = new Dense(n, m);
    for (int row = 0; row < m; row++) {
      regularize(row, schur, diagonal, transposed);
    }
    factor = DenseCholesky.factorize(schur);
    Dense solved = factor.solve(transposed);
    Dense coarse = DenseCholesky.factorize(transposed.transposeTimes(solved)).solve(Dense.identity(m));
    basis = new CoarseBasis(solved.times(coarse), coarse);
    for (int row = 0; row < m; row++) {
      coarse.add(row, row, -rho[row]);
    }
  }

  int size() {
    return factor.size();
  }

  int constraintCount() {
    return rho.length;
  }

  CoarseBasis coarseBasis() {
 return basis;
}

  /** For each constraint, the energy on the diagonal that it takes to change it by 1. */
  double[] stiffness() {
    return stiffness;
  }

  /** Replaces x, from an offset on, by S x. */
  void multiply(double[] x, int offset) {
    if (Vectors.isZero(x, offset, offset + size())) {
      return; // as the jump is where a subdomain is the mortar on all sides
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

  /** S X. */
  Dense times(Dense x) {
    Dense product = new Dense(x.rows(), x.columns(), x.values().clone());
    for (int column = 0; column < x.columns(); column++) {
      multiply(product.values(), x.rows() * column);
    }
    return product;
  }

  /** Sets alpha to C x. */
  void measure(double[] x, int offset, double[] alpha, int coarseOffset) {
    for (int row = 0; row < rho.length; row++) {
      double sum = 0;
      for (int k = constraints.start()[row]; k < constraints.start()[row + 1]; k++) {
        sum += constraints.values()[k] * x[offset + constraints.index()[k]];
      }
      alpha[coarseOffset + row] = sum;
    }
  }

  /** Adds C' alpha to x. */
  void spread(double[] alpha, int coarseOffset, double[] x, int offset) {
    for (int row = 0; row < rho.length; row++) {
      for (int k = constraints.start()[row]; k < constraints.start()[row + 1]; k++) {
        x[offset + constraints.index()[k]] += constraints.values()[k] * alpha[coarseOffset + row];
      }
    }
  }

  /** The rows and columns of S at some slots. */
  Dense minor(int[] slots) {
    int[] place = new int[size()];
    for (int i = 0; i < slots.length; i++) {
      place[slots[i]] = i + 1;
    }
    Dense minor = factor.minor(slots);
    for (int row = 0; row < rho.length; row++) {
      int end = constraints.start()[row + 1];
      for (int a = constraints.start()[row]; a < end; a++) {
        int j = place[constraints.index()[a]] - 1;
        for (int b = constraints.start()[row]; j >= 0 && b < end; b++) {
          int i = place[constraints.index()[b]] - 1;
          if (i >= 0) {
            minor.add(i, j, -rho[row] * constraints.values()[a] * constraints.values()[b]);
          }
        }
      }
    }
    return minor;
  }

  /** Adds rho c c', with rho near the energy of a smooth function, so that few digits cancel. */
  private void regularize(int row, Lower schur, double[] diagonal, Dense transposed) {
    int from = constraints.start()[row];
    int to = constraints.start()[row + 1];
    int[] slot = constraints.index();
    double[] c = constraints.values();
    double compliance = 0;
    for (int a = from; a < to; a++) {
      compliance += c[a] * c[a] / diagonal[slot[a]];
      transposed.set(slot[a], row, c[a]);
    }
    stiffness[row] = 1 / compliance;
    rho[row] = stiffness[row] / (to - from);
    for (int a = from; a < to; a++) {
      
      double scale = rho[row] * c[a];
      for (int b = a; b < to; b++) {
        schur.add(slot[b], slot[a], scale * c[b]);
      }
    }
  }
}
