package trowel.internal.linalg;

/**
 * The factor of a matrix K whose interior I has been eliminated and whose boundary B has not.
 * Vectors have the numbering of the matrix; their omitted entries are neither read nor written.
 */
public final class SparseCholesky {
  private final Front[] fronts;
  private final double[] factor;
  private final int largest;

  SparseCholesky(Front[] fronts, double[] factor) {
    this.fronts = fronts;
    this.factor = factor;
    int size = 0;
    for (Front front : fronts) {
      size = Math.max(size, front.size());
    }
    largest = size;
  }

  /** Factorizes a whole matrix. The interleaved positions of its unknowns bear on speed alone. */
  public static SparseCholesky of(SymmetricMatrix matrix, int dimension, double[] positions) {
    return CholeskyPlan.analyze(matrix.pattern(), dimension, positions, new int[0], new int[0])
        .factorize(matrix.values(), new Workspace());
  }

  /** Turns a load f into f_B - K_BI K_II^-1 f_I on the boundary, and L^-1 f_I inside. */
  public void forward(double[] x) {
    double[] local = new double[largest];
    int at = 0;
    for (int f = 0; f < fronts.length - 1; f++) {
      Front front = fronts[f];
      gather(x, front.unknowns(), local);
      Trapezoid.forward(factor, at, front.size(), front.pivots(), local, 0);
      scatter(local, front.size(), front.unknowns(), x);
      at += (int) front.entries();
    }
  }

  /** Completes a solution, from u_B on the boundary and what {@link #forward} left inside. */
  public void backward(double[] x) {
    double[] local = new double[largest];
    int at = factor.length;
    for (int f = fronts.length - 2; f >= 0; f--) {
      Front front = fronts[f];
      at -= (int) front.entries();
      gather(x, front.unknowns(), local);
      Trapezoid.backward(factor, at, front.size(), front.pivots(), local, 0);
      scatter(local, front.pivots(), front.unknowns(), x);
    }
  }

  /** x = K^-1 x, where the boundary is empty. */
  public void solve(double[] x) {
    if (fronts[fronts.length - 1].size() > 0) {
      throw new IllegalStateException("the boundary has not been eliminated");
    }
    forward(x);
    backward(x);
  }

  private static void gather(double[] x, int[] unknowns, double[] local) {
    for (int i = 0; i < unknowns.length; i++) {
      local[i] = x[unknowns[i]];
    }
  }

  private static void scatter(double[] local, int count, int[] unknowns, double[] x) {
    for (int i = 0; i < count; i++) {
      x[unknowns[i]] = local[i];
    }
  }
}
