package trowel.internal.linalg.cholesky;

import java.util.Arrays;
import trowel.internal.linalg.sparse.SparsityPattern;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;

/**
 * Finds the rows of each front of a nested dissection, and the places in it of the matrix entries
 * and of its children's updates. A step is a position in the order of elimination.
 */
final class FrontAnalysis {
  private static final int OMITTED = -1;

  /** The largest front whose square fits into an array, with some columns to spare. */
  private static final int LARGEST_FRONT = 46_000;

  /**
   * A subtree of no more unknowns than this is a patch. Smaller patches are quicker to factorize
   * again, but leave more separators to keep.
   */
  private static final int PATCH = 300;

  private final SparsityPattern pattern;
  private final AdjacencyGraph graph;
  private final NestedDissection.Tree tree;

  /** The unknown of each step, with the boundary last, and the step of each unknown. */
  private final int[] order;

  private final int[] step;

  /** The rows of the front being built, as one bit for each step and one for each 64 steps. */
  private final long[] bits;

  private final long[] summary;
  private final int[] rowOf;
  private final int[] rows;
  private final int[] sources;
  private final int[] targets;

  /** The fronts that wait for their parent. */
  private final FrontalMatrix[] waiting;

  private int waitingCount;

  FrontAnalysis(
      SparsityPattern pattern, int dimension, double[] coordinates, int[] boundary, int[] omitted) {
    int n = pattern.size();
    this.pattern = pattern;
    graph = AdjacencyGraph.of(pattern);
    tree = NestedDissection.of(graph, interior(n, boundary, omitted), dimension, coordinates);
    order = Arrays.copyOf(tree.order(), tree.order().length + boundary.length);
    System.arraycopy(boundary, 0, order, tree.order().length, boundary.length);
    step = new int[n];
    Arrays.fill(step, OMITTED);
    for (int s = 0; s < order.length; s++) {
      step[order[s]] = s;
    }
    bits = new long[(n >> 6) + 1];
    summary = new long[(n >> 12) + 1];
    rowOf = new int[n];
    rows = new int[n];
    sources = new int[pattern.entries() + 1];
    targets = new int[sources.length];
    waiting = new FrontalMatrix[tree.depth().length + 1];
  }

  /** Returns the fronts, children before parents. The root also holds the whole boundary. */
  FrontalMatrix[] fronts() {
    int count = tree.depth().length;
    FrontalMatrix[] fronts = new FrontalMatrix[count];
    int[] patchEnd = patchEnds();
    for (int f = 0; f < count; f++) {
      int from = tree.start()[f];
      int pivots = tree.start()[f + 1] - from;
      fronts[f] =
          front(
              from,
              f + 1 < count ? from + pivots : order.length,
              pivots,
              tree.depth()[f],
              patchEnd[f]);
    }
    return fronts;
  }

  /**
   * Lists each entry between a separator and a patch by its index, its unknown in the separator,
   * and that in the patch.
   */
  int[] couplings(FrontalMatrix[] fronts) {
    boolean[] inPatch = new boolean[step.length];
    for (FrontalMatrix front : fronts) {
      for (int k = 0; k < front.pivots(); k++) {
        inPatch[front.unknowns()[k]] = front.inPatch() > 0;
      }
    }
    Ints triples = new Ints();
    for (int s = 0; s < tree.order().length; s++) {
      for (int v = order[s], p = graph.start()[v]; !inPatch[v] && p < graph.start()[v + 1]; p++) {
        if (inPatch[graph.neighbours()[p]]) {
          triples.add(graph.entry()[p]);
          triples.add(v);
          triples.add(graph.neighbours()[p]);
        }
      }
    }
    return triples.toArray();
  }

  /** Returns for each front the step at which its patch ends, or 0 if it lies above the patches. */
  private int[] patchEnds() {
    int[] depth = tree.depth();
    int[] end = new int[depth.length];
    for (int f = depth.length - 1; f >= 0; f--) {
      int first = f; // of the subtree, as far as it may be a patch
      while (first > 0
          && depth[first - 1] > depth[f]
          && tree.start()[f + 1] - tree.start()[first] <= PATCH) {
        first--;
      }
      if (end[f] == 0 && tree.start()[f + 1] - tree.start()[first] <= PATCH) {
        Arrays.fill(end, first, f + 1, tree.start()[f + 1]);
      }
    }
    return end;
  }

  private static int[] interior(int n, int[] boundary, int[] omitted) {
    boolean[] taken = new boolean[n];
    for (int v : omitted) {
      taken[v] = true;
    }
    for (int v : boundary) {
      if (taken[v]) {
        throw new IllegalArgumentException("boundary unknown " + v + " is repeated or omitted");
      }
      taken[v] = true;
    }
    return Select.where(n, v -> !taken[v]);
  }

  /** The front that assembles the columns of some consecutive steps. */
  private FrontalMatrix front(int from, int to, int pivots, int depth, int patchEnd) {
    int firstChild = waitingCount;
    while (firstChild > 0 && waiting[firstChild - 1].depth() > depth) {
      markUpdate(waiting[--firstChild]);
    }
    int count = 0;
    for (int s = from; s < to; s++) {
      count = markColumn(s, count);
    }
    int[] unknowns = takeRows();
    for (int c = firstChild; c < waitingCount; c++) {
      link(waiting[c], unknowns.length);
    }

    int inner = unknowns.length;
    while (inner > 0 && step[unknowns[inner - 1]] >= tree.order().length) {
      inner--;
    }
    int inPatch = inner;
    while (inPatch > 0 && step[unknowns[inPatch - 1]] >= patchEnd) {
      inPatch--;
    }
    int[] entries = entries(count, FrontalMatrix.stride(unknowns.length));
    int[] inParent = new int[unknowns.length - pivots + FrontalMatrix.SPARE];
    FrontalMatrix front =
        new FrontalMatrix(depth, pivots, inner, inPatch, unknowns, entries, inParent);
    waiting[firstChild] = front;
    waitingCount = firstChild + 1;
    return front;
  }

  private void markUpdate(FrontalMatrix child) {
    int[] unknowns = child.unknowns();
    for (int i = child.pivots(); i < unknowns.length; i++) {
      mark(step[unknowns[i]]);
    }
  }

  /** Lists the entries of a column from the diagonal down, with their unknowns as targets. */
  private int markColumn(int s, int count) {
    int v = order[s];
    mark(s);
    sources[count] = pattern.start()[v + 1] - 1;
    targets[count++] = ~v;
    int first = count;
    int[] neighbours = graph.neighbours();
    int[] entry = graph.entry();
    for (int p = graph.start()[v], end = graph.start()[v + 1]; p < end; p++) {
      sources[count] = entry[p];
      targets[count] = neighbours[p];
      count += (s - step[neighbours[p]]) >>> 31; // kept if it comes later
    }
    for (int i = first; i < count; i++) {
      mark(step[targets[i]]);
    }
    return count;
  }

  /** Pairs each listed entry with its place. A complemented target begins the next column. */
  private int[] entries(int count, int stride) {
    int[] entries = new int[2 * count];
    int column = -stride;
    for (int i = 0; i < count; i++) {
      int diagonal = targets[i] >> 31;
      column += stride & diagonal;
      entries[2 * i] = sources[i];
      entries[2 * i + 1] = column + rowOf[targets[i] ^ diagonal];
    }
    return entries;
  }

  private void mark(int s) {
    bits[s >> 6] |= 1L << s;
    summary[s >> 12] |= 1L << (s >> 6);
  }

  /** Numbers the marked unknowns by ascending step, and clears the marks. */
  private int[] takeRows() {
    int count = 0;
    for (int high = 0; high < summary.length; high++) {
      for (; summary[high] != 0; summary[high] &= summary[high] - 1) {
        int word = (high << 6) + lowestBit(summary[high]);
        for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
          int v = order[(word << 6) + lowestBit(rest)];
          rowOf[v] = count;
          rows[count++] = v;
        }
        bits[word] = 0;
      }
    }
    if (count > LARGEST_FRONT) {
      throw SymbolicCholesky.tooLarge(pattern.size());
    }
    return Arrays.copyOf(rows, count);
  }

  /** Reads the exponent of the lowest bit, since C1 has no intrinsic to count trailing zeros. */
  private static int lowestBit(long word) {
    return ((int) (Double.doubleToRawLongBits((double) (word & -word)) >> 52) & 0x7ff) - 1023;
  }

  private void link(FrontalMatrix child, int spareRow) {
    int[] inParent = child.inParent();
    for (int i = 0, row = child.pivots(); i < inParent.length; i++, row++) {
      inParent[i] = row < child.size() ? rowOf[child.unknowns()[row]] : spareRow;
    }
  }
}
