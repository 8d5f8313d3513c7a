package trowel.internal.linalg;

/**
 * Gauss-Seidel sweeps for K z = r, in which some unknowns are held. Each sweep also gives the
 * residual, for about the cost of one product. Vectors may be longer than the matrix.
 */
public final class GaussSeidel {
  private final int[] start;
  private final int[] columns;
  private final double[] values;
  private final int[] held;
  private final boolean[] isHeld;

  public GaussSeidel(SymmetricMatrix matrix, int[] held) {
    start = matrix.pattern().start();
    columns = matrix.pattern().columns();
    values = matrix.values();
    this.held = held;
    isHeld = new boolean[matrix.size()];
    for (int row : held) {
      isHeld[row] = true;
    }
  }

  /** Takes z at the held unknowns, starts the others from 0, and replaces r by r - K z. */
  public void forward(double[] r, double[] z) {
    for (int row : held) {
      scatter(row, z[row], r);
    }
    for (int row = 0; row < isHeld.length; row++) {
      double rest = r[row] - gather(row, z);
      double diagonal = values[start[row + 1] - 1];
      if (isHeld[row]) {
        r[row] = rest - diagonal * z[row];
      } else {
        z[row] = rest / diagonal;
        r[row] = 0;
        scatter(row, z[row], r);
      }
    }
  }

  /** Improves any z, and replaces r by r - K z at the held unknowns. The rest of r is used up. */
  public void backward(double[] r, double[] z) {
    for (int row = isHeld.length - 1; row >= 0; row--) {
      if (!isHeld[row]) {
        z[row] = (r[row] - gather(row, z)) / values[start[row + 1] - 1];
      }
      scatter(row, z[row], r);
    }
    for (int row : held) {
      r[row] -= gather(row, z) + values[start[row + 1] - 1] * z[row];
    }
  }

  /** The product of z with a row, left of its diagonal. */
  private double gather(int row, double[] z) {
    return Rows.dot(values, columns, start[row], start[row + 1] - 1, z);
  }

  /** Takes a multiple of the column above a diagonal entry from r. */
  private void scatter(int row, double factor, double[] r) {
    Rows.add(-factor, values, columns, start[row], start[row + 1] - 1, r);
  }
}
