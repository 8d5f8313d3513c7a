package trowel.internal.discretization;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import trowel.internal.comm.SparseExchange;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.mesh.search.CellLocator;
import trowel.internal.mortar.search.ContactSearch;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/** Asks a subdomain whether it contains a point that lies just inside another part. */
record OverlapCheck(int subdomain, int part, double[] point) {
  /** Refuses parts that overlap in volume, given a tree of the subdomain bounds. Collective. */
  static void refuse(Partition partition, BoxTree tree, Map<PartPair, ContactSearch> hosted) {
    SparseExchange<OverlapCheck> exchange =
        new SparseExchange<>(partition.comm(), OverlapCheck::encode, OverlapCheck::decode);
    hosted.forEach(
        (pair, contact) -> {
          if (pair.first() != pair.second() && !pair.isPeriodic()) {
            ask(partition, tree, contact, pair.first(), pair.second(), exchange);
            ask(partition, tree, contact, pair.second(), pair.first(), exchange);
          }
        });
    Map<Integer, List<OverlapCheck>> asked =
        exchange.deliver().stream().collect(Collectors.groupingBy(OverlapCheck::subdomain));
    for (Subdomain subdomain : partition.subdomains()) {
      if (asked.containsKey(subdomain.id())) {
        CellLocator locator = new CellLocator(subdomain.mesh());
        for (OverlapCheck check : asked.get(subdomain.id())) {
          if (locator.find(check.point).filter(place -> place.outside() == 0).isPresent()) {
            throw check.refusal(partition);
          }
        }
      }
    }
  }

  private static void ask(
      Partition partition,
      BoxTree tree,
      ContactSearch contact,
      int part,
      int other,
      SparseExchange<OverlapCheck> exchange) {
    for (double[] point : contact.overlapProbes(part < other, partition.boundsOfPart(other))) {
      tree.overlapping(
          Bounds.of(point),
          subdomain -> {
            if (partition.partOf(subdomain) == other) {
              exchange.send(partition.ownerOf(subdomain), new OverlapCheck(subdomain, part, point));
            }
          });
    }
  }

  private InputException refusal(Partition partition) {
    PartPair pair = PartPair.of(part, partition.partOf(subdomain));
    return new InputException(
        ("%s: the parts \"%s\" and \"%s\" overlap at %s; move them so that they only touch. To join"
                + " them across a slight overlap, give its depth as the gap of an [[interface]] between them")
            .formatted(
                partition.origin(pair.second()),
                partition.parts().get(pair.first()).name(),
                partition.parts().get(pair.second()).name(),
                Text.point(point)));
  }

  private void encode(Encoder out) {
    out.putInt(subdomain).putInt(part).putDoubles(point);
  }

  private static OverlapCheck decode(Decoder in) {
    return new OverlapCheck(in.getInt(), in.getInt(), in.getDoubles());
  }
}
