package trowel.internal.linalg.cholesky;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import trowel.internal.linalg.cholesky.FrontalMatrix.Extent;
import trowel.internal.linalg.dense.LowerTriangle;
import trowel.internal.linalg.dense.NotPositiveDefiniteException;
import trowel.internal.linalg.dense.PackedTrapezoid;
import trowel.internal.linalg.dense.PartialCholesky;
import trowel.internal.linalg.dense.Slabs;
import trowel.internal.linalg.dense.Workspace;
import trowel.internal.linalg.sparse.SparsityPattern;
import trowel.internal.util.InputException;

/**
 * The symbolic part of a multifrontal Cholesky factorization of a matrix K, whose interior I is
 * eliminated and whose boundary B is not. It is immutable, and serves every matrix of its pattern.
 * Vectors have the numbering of the matrix; their omitted entries are neither read nor written.
 */
public final class SymbolicCholesky {
  private static final double[] ZEROS = new double[4096];

  /** Children before parents. */
  private final FrontalMatrix[] fronts;

  private final int[] parents;

  /** For each depth of the tree, the length of the array that its largest front needs. */
  private final int[] frontLengths;

  private final long factorEntries;

  /** See {@link FrontAnalysis#couplings}. */
  private final int[] couplings;

  private SymbolicCholesky(int size, FrontAnalysis analysis) {
    fronts = analysis.fronts();
    couplings = analysis.couplings(fronts);
    long entries = 0;

    int deepest = 0;
    for (FrontalMatrix front : fronts) {
      entries += PackedTrapezoid.entries(front.inner(), front.pivots());

      deepest = Math.max(deepest, front.depth());
    }
    if (entries > Integer.MAX_VALUE - 8) {
      throw tooLarge(size);
    }
    factorEntries = entries;

    parents = new int[fronts.length];
    frontLengths = new int[deepest + 1];
    int[] latest = new int[deepest + 2];
    for (int f = fronts.length - 1; f >= 0; f--) {
      int depth = fronts[f].depth();
      parents[f] = latest[depth];
      latest[depth + 1] = f;
      frontLengths[depth] =
          Math.max(frontLengths[depth], fronts[f].stride() * (fronts[f].stride() + 1));
    }
  }

  /**
   * Orders the interior, which is all unknowns but the boundary and the omitted ones.
   *
   * @param coordinates an interleaved position for each unknown; they affect only the speed
   * @param boundary the unknowns that are not eliminated: the rows of the Schur complement, in this
   *     order
   * @param omitted the unknowns whose rows and columns are ignored
   */
  public static SymbolicCholesky analyze(
      SparsityPattern pattern, int dimension, double[] coordinates, int[] boundary, int[] omitted) {
    return new SymbolicCholesky(
        pattern.size(), new FrontAnalysis(pattern, dimension, coordinates, boundary, omitted));
  }

  /** The number of entries in the factor of K_II. */
  long factorEntries() {
    return factorEntries;
  }

  /** The additions and multiplications of {@link #condense}, or else of {@link #factorize}. */
  double flops(boolean withBoundary) {
    return Arrays.stream(fronts).mapToDouble(front -> front.flops(withBoundary)).sum();
  }

  /**
   * Returns K_BB - K_BI K_II^-1 K_IB, which lasts until the workspace is used again, and turns a
   * load f into f_B - K_BI K_II^-1 f_I on the boundary.
   *
   * @param values one for each entry of the pattern
   * @param separators gets the factor of the top separators, unless it is null. No other factor is
   *     kept
   * @throws NotPositiveDefiniteException if K_II is not positive definite
   */
  public LowerTriangle condense(
      double[] values, double[] load, Slabs.@Nullable Slice separators, Workspace work) {
    double[][] open = work.fronts(frontLengths);
    boolean[] begun = new boolean[frontLengths.length];
    for (int f = 0, at = 0; f < fronts.length; f++) {
      FrontalMatrix front = fronts[f];
      double[] a = eliminate(f, Extent.WHOLE, values, open, begun);
      if (separators != null && front.inPatch() == 0) {
        PackedTrapezoid.pack(
            a,
            0,
            front.stride(),
            front.inner(),
            front.pivots(),
            separators.values(),
            separators.offset() + at);
        at += (int) front.entries(Extent.SEPARATORS);
      }
      PackedTrapezoid.forward(
          a, 0, front.stride(), front.size(), front.pivots(), front.unknowns(), load);
    }
    FrontalMatrix root = fronts[fronts.length - 1];
    return new LowerTriangle(
        open[0], root.pivots() * (root.stride() + 1), root.size() - root.pivots(), root.stride());
  }

  /**
   * The factor of K_II, which lasts until the workspace is used again.
   *
   * @throws NotPositiveDefiniteException if K_II is not positive definite
   */
  public SparseCholesky factorize(double[] values, Workspace work) {
    return factorize(Extent.INTERIOR, values, work);
  }

  /** The number of entries in the factor of the top separators. */
  public long separatorEntries() {
    long entries = 0;
    for (FrontalMatrix front : fronts) {
      entries += front.entries(Extent.SEPARATORS);
    }
    return entries;
  }

  /**
   * Sets x_I = K_II^-1 x_I by block elimination, given the factor of the separators from {@link
   * #condense}. It factorizes the patches again. That is quick, since they have few rows without
   * the separators.
   */
  public void solve(double[] values, Slabs.Slice separators, double[] x, Workspace work) {
    SparseCholesky patches = factorize(Extent.PATCHES, values, work);
    if (fronts[fronts.length - 1].inPatch() == 0) {
      double[] y = x.clone();
      patches.solve(y);
      for (int k = 0; k < couplings.length; k += 3) {
        x[couplings[k + 1]] -= values[couplings[k]] * y[couplings[k + 2]];
      }
      new SparseCholesky(fronts, Extent.SEPARATORS, separators, (int) separatorEntries()).solve(x);
      for (int k = 0; k < couplings.length; k += 3) {
        x[couplings[k + 2]] -= values[couplings[k]] * x[couplings[k + 1]];
      }
    }
    patches.solve(x);
  }

  private SparseCholesky factorize(Extent extent, double[] values, Workspace work) {
    double[][] open = work.fronts(frontLengths);
    boolean[] begun = new boolean[frontLengths.length];
    double[] factor = work.factor((int) factorEntries);
    int at = 0;
    for (int f = 0; f < fronts.length; f++) {
      FrontalMatrix front = fronts[f];
      if (front.rows(extent) > 0) {
        double[] a = eliminate(f, extent, values, open, begun);
        PackedTrapezoid.pack(a, 0, front.stride(), front.rows(extent), front.pivots(), factor, at);
        at += (int) front.entries(extent);
      }
      begun[front.depth()] = false;
    }
    return new SparseCholesky(fronts, extent, new Slabs.Slice(factor, 0), at);
  }

  static InputException tooLarge(int size) {
    return new InputException(
        "a matrix of "
            + size
            + " unknowns is too large to factorize in one piece:"
            + " use an iterative solver.method, or change solver.subdomain_cells");
  }

  /** Completes a front with the matrix, adds its Schur complement to its parent, and returns it. */
  private double[] eliminate(
      int f, Extent extent, double[] values, double[][] open, boolean[] begun) {
    FrontalMatrix front = fronts[f];
    FrontalMatrix parent = fronts[parents[f]];
    int n = front.rows(extent);
    double[] a = begin(front, extent, open, begun);
    assemble(values, front.entries(), a);
    int failed =
        front.depth() == 0
            ? PartialCholesky.byBlas(a, front.stride(), n, front.pivots())
            : PartialCholesky.eliminate(
                a,
                front.stride(),
                n,
                front.pivots(),
                front.inParent(),
                begin(parent, extent, open, begun),
                parent.stride());
    if (failed >= 0) {
      throw new NotPositiveDefiniteException(front.unknowns()[failed]);
    }
    begun[front.depth()] = false;
    return a;
  }

  /** The array of a front, which is cleared unless a child has begun it. */
  private static double[] begin(
      FrontalMatrix front, Extent extent, double[][] open, boolean[] begun) {
    double[] a = open[front.depth()];
    if (!begun[front.depth()]) {
      begun[front.depth()] = true;
      clear(a, front.stride(), front.rows(extent));
    }
    return a;
  }

  /** Clears the lower triangle by copying zeros, which is fast even before the JIT is warm. */
  private static void clear(double[] a, int stride, int n) {
    if (n * stride <= ZEROS.length) {
      System.arraycopy(ZEROS, 0, a, 0, n * stride);
      return;
    }
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i += ZEROS.length) {
        System.arraycopy(ZEROS, 0, a, i + j * stride, Math.min(n - i, ZEROS.length));
      }
    }
  }

  private static void assemble(double[] values, int[] entries, double[] a) {
    for (int e = 0; e < entries.length; e += 2) {
      a[entries[e + 1]] += values[entries[e]];
    }
  }
}
