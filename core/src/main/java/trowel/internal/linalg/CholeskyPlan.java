package trowel.internal.linalg;

import java.util.Arrays;
import trowel.internal.util.InputException;

/**
 * The symbolic part of a multifrontal Cholesky factorization that stops at a boundary. It is
 * immutable, and serves every matrix of its pattern.
 */
public final class CholeskyPlan {
  /** Children before parents. The last is the Schur complement. */
  private final Front[] fronts;

  /** For each front, the size of its parent. */
  private final int[] parentSizes;

  /** For each depth, the size of its largest front. */
  private final int[] largest;

  private final int matrixEntries;
  private final long factorEntries;

  private CholeskyPlan(Pattern pattern, Front[] fronts) {
    this.fronts = fronts;
    matrixEntries = pattern.entries();
    long entries = 0;
    int deepest = 0;
    for (Front front : fronts) {
      entries += front.entries();
      deepest = Math.max(deepest, front.depth());
    }
    if (entries > Integer.MAX_VALUE - 8) {
      throw tooLarge(pattern.size());
    }
    factorEntries = entries;
    parentSizes = new int[fronts.length];
    largest = new int[deepest + 1];
    int[] latest = new int[deepest + 2];
    for (int f = fronts.length - 1; f >= 0; f--) {
      int depth = fronts[f].depth();
      parentSizes[f] = latest[depth];
      latest[depth + 1] = fronts[f].size();
      largest[depth] = Math.max(largest[depth], fronts[f].size());
    }
  }

  /**
   * Orders the interior, which is all unknowns but the boundary and the omitted ones.
   *
   * @param coordinates an interleaved position for each unknown; they bear on speed alone
   * @param boundary not eliminated: the rows of the Schur complement, in this order
   * @param omitted ignored, with their rows and columns
   */
  public static CholeskyPlan analyze(
      Pattern pattern, int dimension, double[] coordinates, int[] boundary, int[] omitted) {
    return new CholeskyPlan(pattern, new Analysis(pattern, dimension, coordinates, boundary, omitted).fronts());
  }

  /** The doubles that a factor holds. */
  public long factorEntries() {
    return factorEntries;
  }

  /** The additions and multiplications of a factorization, with those of the Schur complement. */
  public double flops() {
    return Arrays.stream(fronts).mapToDouble(Front::flops).sum();
  }

  /**
   * Eliminates the interior, and leaves the Schur complement in the workspace.
   *
   * @param values one for each entry of the pattern
   * @throws NotPositiveDefiniteException if the interior block is not
   */
  public SparseCholesky factorize(double[] values, Workspace work) {
    if (values.length < matrixEntries) {
      throw new IllegalArgumentException(values.length + " values for " + matrixEntries + " entries");
    }
    double[][] open = work.fronts(largest);
    boolean[] begun = new boolean[largest.length];
    double[] factor = new double[(int) factorEntries];
    int at = 0;
    for (int f = 0; f < fronts.length; f++) {
      process(fronts[f], parentSizes[f], values, open, begun);
      Trapezoid.pack(open[fronts[f].depth()], fronts[f].size(), fronts[f].pivots(), factor, at);
      at += (int) fronts[f].entries();
    }
    return new SparseCholesky(fronts, factor);
  }

  static InputException tooLarge(int size) {
    return new InputException(
        "a matrix of " + size + " unknowns is too large to factorize in one piece:"
            + " use an iterative solver.method, or change solver.subdomain_cells");
  }

  /** Completes a front with the matrix, eliminates its pivots and adds the rest to its parent. */
  private static void process(Front front, int parentSize, double[] values, double[][] open, boolean[] begun) {
    int depth = front.depth();
    double[] a = open[depth];
    if (!begun[depth]) {
      clear(a, front.size());
    }
    begun[depth] = false;
    assemble(values, front.sources(), a, front.targets());
    if (depth == 0) {
      return;
    }
    int failed = Elimination.eliminate(a, front.size(), front.pivots());
    if (failed >= 0) {
      throw new NotPositiveDefiniteException(front.unknowns()[failed]);
    }
    if (!begun[depth - 1]) {
      clear(open[depth - 1], parentSize);
    }
    begun[depth - 1] = true;
    extendAdd(a, front.size(), front.inParent(), open[depth - 1], parentSize);
  }

  private static void clear(double[] a, int n) {
    for (int j = 0; j < n; j += 16) {
      Arrays.fill(a, j * n + j, Math.min(n, j + 16) * n, 0);
    }
  }

  private static void assemble(double[] values, int[] sources, double[] a, int[] targets) {
    for (int i = 0; i < sources.length; i++) {
      a[targets[i]] += values[sources[i]];
    }
  }

  /** Adds the trailing lower triangle of the n x n child to the given rows of its parent. */
  private static void extendAdd(double[] child, int n, int[] rows, double[] parent, int size) {
    int m = rows.length;
    for (int j = 0; j < m; j++) {
      int from = (n - m + j) * n + n - m;
      int to = rows[j] * size;
      for (int i = j; i < m; i++) {
        parent[to + rows[i]] += child[from + i];
      }
    }
  }
}
