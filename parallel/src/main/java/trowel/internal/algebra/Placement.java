package trowel.internal.algebra;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
    placement.bisect(IntStream.range(0, work.length).boxed().toList(), work, 0, ranks, ofFirst);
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

  private void bisect(
      List<Integer> subdomains, double[] work, int first, int ranks, double ofFirst) {
    if (ranks == 1 || subdomains.size() <= 1) {
      subdomains.forEach(subdomain -> rank[subdomain] = first);
      return;
    }
    int axis = longestAxis(subdomains);
    List<Integer> sorted = new ArrayList<>(subdomains);
    sorted.sort(Comparator.comparingDouble(subdomain -> centres[dimension * subdomain + axis]));
    int lower = ranks / 2;
    double total = sorted.stream().mapToDouble(s -> work[s]).sum();
    double besides = Math.min(ofFirst, total / (ranks - 1));
    double wanted = (total + besides) * lower / ranks - besides;
    int split = 0;
    while (split < sorted.size() - 1 && (split == 0 || wanted > work[sorted.get(split)] / 2)) {
      wanted -= work[sorted.get(split++)];
    }
    if (sorted.size() >= ranks) { // no rank idles while another has several
      split = Math.min(Math.max(split, lower), sorted.size() - (ranks - lower));
    } else {
      split = Math.max(Math.min(split, lower), sorted.size() - (ranks - lower));
    }
    bisect(sorted.subList(0, split), work, first, lower, ofFirst);
    bisect(sorted.subList(split, sorted.size()), work, first + lower, ranks - lower, 0);
  }

  private int longestAxis(List<Integer> subdomains) {
    int longest = 0;
    double greatest = -1;
    for (int axis = 0; axis < dimension; axis++) {
      int along = axis;
      var range =
          subdomains.stream().mapToDouble(s -> centres[dimension * s + along]).summaryStatistics();
      // A near tie goes to the earlier axis, so that a mesh's chunks and its subdomains are split
      // alike.
      if (range.getMax() - range.getMin() > 1.1 * greatest) {
        greatest = range.getMax() - range.getMin();
        longest = axis;
      }
    }
    return longest;
  }
}
