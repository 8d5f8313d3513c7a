package trowel.internal.algebra;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The rank and the position of every subdomain.
 *
 * @param centres d coordinates for each subdomain
 */
public record Placement(int dimension, int[] rank, double[] centres) {
  public int count() {
    return rank.length;
  }

  public int rankOf(int subdomain) {
    return rank[subdomain];
  }

  /**
   * Gives each rank a compact group of subdomains with its share of the work, by recursive
   * coordinate bisection across the longest extent.
   */
  public static Placement balance(int dimension, double[] centres, double[] work, int ranks) {
    return balance(dimension, centres, work, ranks, 0);
  }

  /** Likewise, where rank 0 has some work of its own besides. */
  public static Placement balance(
      int dimension, double[] centres, double[] work, int ranks, double ofFirst) {
    Placement placement = new Placement(dimension, new int[work.length], centres);
    int[][] sorted = new int[dimension][];
    Arrays.setAll(sorted, axis -> ranks == 1 ? new int[0] : placement.sortedAlong(axis));
    placement.bisect(sorted, work, 0, ranks, ofFirst);
    return placement;
  }

  /**
   * Deals out jobs from the largest down, each to the rank that has the least work so far. Returns
   * the rank of each.
   */
  public static int[] ofLargestFirst(long[] work, int ranks) {
    int[] rankOf = new int[work.length];
    long[] loads = new long[ranks];
    var idlest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(rank -> loads[rank]).thenComparing(rank -> rank));
    IntStream.range(0, ranks).forEach(idlest::add);
    for (int job :
        IntStream.range(0, work.length)
            .boxed()
            .sorted(Comparator.comparingLong(job -> -work[job]))
            .toList()) {
      rankOf[job] = idlest.remove();
      loads[rankOf[job]] += work[job];
      idlest.add(rankOf[job]);
    }
    return rankOf;
  }

  private int[] sortedAlong(int axis) {
    return IntStream.range(0, count())
        .boxed()
        .sorted(Comparator.comparingDouble(s -> centres[dimension * s + axis]))
        .mapToInt(s -> s)
        .toArray();
  }

  /**
   * Takes some subdomains in their order along each axis. They have the first of the ranks so far.
   */
  private void bisect(int[][] sorted, double[] work, int first, int ranks, double ofFirst) {
    if (ranks == 1 || sorted[0].length <= 1) {
      return;
    }
    int[] along = sorted[longestAxis(sorted)];
    int lower = ranks / 2;
    double total = 0;
    for (int subdomain : along) {
      total += work[subdomain];
    }
    double besides = Math.min(ofFirst, total / (ranks - 1));
    double wanted = (total + besides) * lower / ranks - besides;
    int split = 0;
    while (split < along.length - 1 && (split == 0 || wanted > work[along[split]] / 2)) {
      wanted -= work[along[split++]];
    }
    int upper = along.length - (ranks - lower);
    // No rank idles while another has several.
    split =
        along.length >= ranks
            ? Math.min(Math.max(split, lower), upper)
            : Math.max(Math.min(split, lower), upper);
    for (int k = split; k < along.length; k++) {
      rank[along[k]] = first + lower;
    }
    int[][] above = onRank(sorted, first + lower, along.length - split);
    bisect(onRank(sorted, first, split), work, first, lower, ofFirst);
    bisect(above, work, first + lower, ranks - lower, 0);
  }

  private int[][] onRank(int[][] sorted, int wanted, int count) {
    int[][] own = new int[dimension][count];
    for (int axis = 0; axis < dimension; axis++) {
      int at = 0;
      for (int subdomain : sorted[axis]) {
        if (rank[subdomain] == wanted) {
          own[axis][at++] = subdomain;
        }
      }
    }
    return own;
  }

  private int longestAxis(int[][] sorted) {
    int longest = 0;
    double greatest = -1;
    for (int axis = 0; axis < dimension; axis++) {
      int[] along = sorted[axis];
      double extent =
          centres[dimension * along[along.length - 1] + axis]
              - centres[dimension * along[0] + axis];
      // A near tie goes to the earlier axis, so that a mesh's chunks and its subdomains are split
      // alike.
      if (extent > 1.1 * greatest) {
        greatest = extent;
        longest = axis;
      }
    }
    return longest;
  }
}
