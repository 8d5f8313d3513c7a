package trowel.internal.discretization;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import trowel.internal.comm.SparseExchange;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.mortar.search.ContactFinder;
import trowel.internal.mortar.segment.BoundaryFacets;
import trowel.internal.mortar.segment.ContactFacets;
import trowel.internal.mortar.settings.MortarSettings;
import trowel.internal.mortar.settings.PeriodicMap;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.problem.FieldSampler;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.PointBatch;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * The boundary facets of this rank's subdomains that are near enough to a part to touch it. They go
 * to the host of that pair of parts, as does all that the host later needs to know of them.
 */
final class CandidateFacets {
  /**
   * The candidate facets of one subdomain for one pair of parts.
   *
   * @param isSource whether they are those that the map of a periodic pair moves
   */
  record Batch(PartPair pair, boolean isSource, ContactFacets facets) {}

  /** What a host receives from each of its two parts, in the order of their subdomains. */
  record BySide<T>(List<T> ofFirst, List<T> ofSecond) {}

  private record Message<T>(PartPair pair, boolean isSource, int subdomain, T content) {}

  private final Partition partition;
  private final ContactFinder finder;
  private final List<Batch> batches = new ArrayList<>();
  private final ContactHosts hosts;

  /** Selects the facets, given a tree of the bounds of all subdomains. Collective. */
  CandidateFacets(
      Partition partition, BoxTree tree, ContactFinder finder, MortarSettings settings) {
    this.partition = partition;
    this.finder = finder;
    FieldSampler sampler = new FieldSampler(partition.dimension());
    PointBatch points = new PointBatch();
    List<BoundaryFacets> boundaries = new ArrayList<>();
    for (Subdomain s : partition.subdomains()) {
      boundaries.add(
          new BoundaryFacets(
              s.id(), s.piece(), s.mesh(), partition.refine(), s.materials(), sampler, points));
    }
    double[] reach = reaches(boundaries);
    double farthest = DoubleStream.of(reach).max().orElse(0);
    for (int i = 0; i < boundaries.size(); i++) {
      Subdomain subdomain = partition.subdomains().get(i);
      int part = subdomain.part();
      for (int other : partsNear(subdomain, tree, farthest)) {
        // The full reach would just take in a second row of facets round a box.
        double margin = 0.999 * Math.max(reach[part], reach[other]);
        double[] box = Bounds.widened(partition.boundsOfPart(other), margin);
        addBatch(boundaries.get(i), PartPair.of(part, other), false, box);
      }
      PartInfo self = partition.parts().get(part);
      double[] place =
          !partition.isBox(part)
                  && settings.rules().stream().anyMatch(rule -> rule.concerns(self, self))
              ? partition.boundsOfPart(part)
              : partition.selfContactBounds(part);
      if (place.length > 0) {
        addBatch(
            boundaries.get(i), PartPair.of(part, part), false, Bounds.widened(place, reach[part]));
      }
      for (PeriodicMap map : settings.periods()) {
        for (boolean isSource : new boolean[] {true, false}) {
          PeriodicMap forth = isSource ? map : map.inverse();
          SortedSet<Integer> near = new TreeSet<>();
          tree.overlapping(
              Bounds.widened(forth.bounds(partition.bounds().get(subdomain.id())), farthest),
              other -> near.add(partition.partOf(other)));
          for (int other : near) {
            double[] box = forth.inverse().bounds(partition.boundsOfPart(other));
            addBatch(
                boundaries.get(i),
                new PartPair(isSource ? part : other, isSource ? other : part, map.number()),
                isSource,
                Bounds.widened(box, 0.999 * Math.max(reach[part], reach[other])));
          }
        }
      }
    }
    hosts = new ContactHosts(partition, batches);
  }

  /** Sends a message on each batch to its host, and returns those that arrive here. Collective. */
  <T> SortedMap<PartPair, BySide<T>> send(
      Function<Batch, T> content, BiConsumer<T, Encoder> encode, Function<Decoder, T> decode) {
    SparseExchange<Message<T>> exchange =
        new SparseExchange<>(
            partition.comm(),
            (message, out) ->
                encode.accept(
                    message.content,
                    message
                        .pair
                        .encode(out)
                        .putBoolean(message.isSource)
                        .putInt(message.subdomain)),
            in ->
                new Message<>(PartPair.decode(in), in.getBoolean(), in.getInt(), decode.apply(in)));
    for (Batch batch : batches) {
      exchange.send(
          hosts.of(batch.pair),
          new Message<>(
              batch.pair, batch.isSource, batch.facets.subdomain(), content.apply(batch)));
    }
    List<Message<T>> messages = exchange.deliver();
    messages.sort(Comparator.comparingInt(Message::subdomain));
    SortedMap<PartPair, BySide<T>> byPair = new TreeMap<>();
    for (Message<T> message : messages) {
      BySide<T> sides =
          byPair.computeIfAbsent(
              message.pair, pair -> new BySide<>(new ArrayList<>(), new ArrayList<>()));
      if (message.pair.isPeriodic()) {
        (message.isSource ? sides.ofFirst : sides.ofSecond).add(message.content);
        continue;
      }
      if (partition.partOf(message.subdomain) == message.pair.first()) {
        sides.ofFirst.add(message.content);
      }
      if (partition.partOf(message.subdomain) == message.pair.second()) {
        sides.ofSecond.add(message.content);
      }
    }
    return byPair;
  }

  private void addBatch(BoundaryFacets boundary, PartPair pair, boolean isSource, double[] box) {
    ContactFacets facets = boundary.within(box);
    if (facets.count() > 0) {
      batches.add(new Batch(pair, isSource, facets));
    }
  }

  private SortedSet<Integer> partsNear(Subdomain subdomain, BoxTree tree, double distance) {
    int part = subdomain.part();
    SortedSet<Integer> near = new TreeSet<>();
    double[] box = Bounds.widened(partition.bounds().get(subdomain.id()), distance);
    tree.overlapping(box, other -> near.add(partition.partOf(other)));
    near.remove(part);
    if (finder.reach() < 1 && finder.reachOf(part) == 0) {
      // Skip parts that cannot face each other. Chamfers at a common corner could, but they are
      // their own width apart, which is beyond the reach.
      near.removeIf(
          other ->
              finder.reachOf(other) == 0
                  && !Bounds.canFace(partition.boundsOfPart(part), partition.boundsOfPart(other)));
    }
    return near;
  }

  /** Returns for each part the distance up to which contact is searched for. Collective. */
  private double[] reaches(List<BoundaryFacets> boundaries) {
    Encoder mine = new Encoder();
    for (int i = 0; i < boundaries.size(); i++) {
      int part = partition.subdomains().get(i).part();
      mine.putInt(part)
          .putDouble(Math.max(finder.reach() * boundaries.get(i).largest(), finder.reachOf(part)));
    }
    double[] reach = new double[partition.parts().size()];
    for (byte[] message : partition.comm().allGather(mine.toBytes())) {
      for (Decoder in = new Decoder(message); in.hasMore(); ) {
        int part = in.getInt();
        reach[part] = Math.max(reach[part], in.getDouble());
      }
    }
    return reach;
  }
}
