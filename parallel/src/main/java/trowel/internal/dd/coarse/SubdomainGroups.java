package trowel.internal.dd.coarse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import trowel.internal.algebra.Placement;
import trowel.internal.util.Buckets;

/**
 * Compact groups of subdomains, which depend on their positions and never on the ranks.
 *
 * @param of the group of each subdomain
 * @param placement that of the groups. Each is on the rank of one of its subdomains
 */
record SubdomainGroups(int[] of, Placement placement) {
  /** A group of this many subdomains takes about as long to factorize as a few subdomains do. */
  private static final int SIZE = 64;

  static SubdomainGroups of(Placement subdomains) {
    int d = subdomains.dimension();
    int count = Math.max(2, (subdomains.count() + SIZE - 1) / SIZE);
    double[] equal = new double[subdomains.count()];
    Arrays.fill(equal, 1);
    int[] group = Placement.balance(d, subdomains.centres(), equal, count).rank();
    Buckets members = Buckets.of(group, count);
    double[] centres = new double[d * count];
    for (int k = 0; k < subdomains.centres().length; k++) {
      centres[d * group[k / d] + k % d] += subdomains.centres()[k] / members.size(group[k / d]);
    }
    int[] host = new int[count];
    Map<Integer, Integer> hosted = new HashMap<>();
    for (int g = 0; g < count; g++) {
      host[g] =
          IntStream.of(members.get(g))
              .mapToObj(subdomains::rankOf)
              .min(Comparator.comparing(rank -> hosted.getOrDefault(rank, 0)))
              .orElseThrow();
      hosted.merge(host[g], 1, Integer::sum);
    }
    return new SubdomainGroups(group, new Placement(d, host, centres));
  }

  /** Returns the rank of a subdomain's group. */
  int hostOf(int subdomain) {
    return placement.rankOf(of[subdomain]);
  }
}
