package trowel.internal.discretization;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import trowel.internal.algebra.Placement;
import trowel.internal.comm.SparseExchange;
import trowel.internal.partition.Partition;
import trowel.internal.util.Keys;

/**
 * Chooses the rank that decides on the contact of each pair of parts. No result depends on the
 * choice.
 */
final class ContactHosts {
  /**
   * A contact is large if one rank has this many facets near it. Smaller ones are many, and spread
   * evenly by chance.
   */
  private static final int LARGE = 2000;

  /** A part is much smaller than one that has this many times its cells. */
  private static final double MUCH_SMALLER = 16;

  private record Count(PartPair pair, int facets) {}

  private final Partition partition;
  private final double[] cells; // of each part
  private final Map<PartPair, Integer> ofLarge = new HashMap<>();

  /**
   * Gives the large contacts, from the largest down, to the ranks that have the least so far.
   * Collective.
   */
  ContactHosts(Partition partition, List<CandidateFacets.Batch> batches) {
    this.partition = partition;
    cells = IntStream.range(0, partition.parts().size()).mapToDouble(partition::cellsOf).toArray();
    SortedMap<PartPair, Integer> own = new TreeMap<>();
    batches.forEach(batch -> own.merge(batch.pair(), batch.facets().count(), Integer::sum));
    var exchange =
        new SparseExchange<Count>(
            partition.comm(),
            (count, out) -> count.pair.encode(out).putInt(count.facets),
            in -> new Count(PartPair.decode(in), in.getInt()));
    SortedMap<PartPair, Long> sizes = new TreeMap<>();
    exchange
        .toAll(
            own.entrySet().stream()
                .filter(each -> each.getValue() >= LARGE)
                .map(each -> new Count(each.getKey(), each.getValue()))
                .toList())
        .forEach(count -> sizes.merge(count.pair, (long) count.facets, Long::sum));
    int[] ranks =
        Placement.ofLargestFirst(
            sizes.values().stream().mapToLong(Long::longValue).toArray(), partition.comm().size());
    int last = partition.comm().size() - 1; // rank 0 has other work of its own, so it comes last
    sizes.keySet().forEach(pair -> ofLarge.put(pair, last - ranks[ofLarge.size()]));
  }

  /**
   * A small contact is with the owner of a subdomain of the much smaller part, such as a pin on a
   * base, which is near the contact. Between like parts a hash decides.
   */
  int of(PartPair pair) {
    long hash = Keys.of(pair.first(), pair.second()) >>> 1;
    double ratio = cells[pair.first()] / cells[pair.second()];
    boolean onFirst = ratio < 1 / MUCH_SMALLER || (ratio <= MUCH_SMALLER && hash % 2 == 0);
    int[] subdomains = partition.subdomainsOf(onFirst ? pair.first() : pair.second());
    return ofLarge.getOrDefault(
        pair, partition.ownerOf(subdomains[(int) (hash / 2 % subdomains.length)]));
  }
}
