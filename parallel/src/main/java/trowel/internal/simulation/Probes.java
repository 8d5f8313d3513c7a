package trowel.internal.simulation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import trowel.internal.comm.Mail;
import trowel.internal.comm.Sums;
import trowel.internal.decomposition.Partition;
import trowel.internal.decomposition.Subdomain;
import trowel.internal.element.Locator;
import trowel.internal.element.Space;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.InputException;
import trowel.internal.util.Select;
import trowel.internal.util.Text;

/** Points at which the solution is wanted. On an interface, the earlier part answers. */
final class Probes {
  /** How well a subdomain holds a probe. */
  private record Bid(int probe, double outside, int subdomain) {
    void encode(Encoder out) {
      out.putInt(probe).putDouble(outside).putInt(subdomain);
    }

    static Bid decode(Decoder in) {
      return new Bid(in.getInt(), in.getDouble(), in.getInt());
    }
  }

  private record Spot(int local, Locator.Place place) {}

  private final Partition partition;
  private final int count;
  private final Map<Bid, Spot> spots = new HashMap<>();

  /** Finds the points, or refuses them. Collective. */
  Probes(Partition partition, List<double[]> points, String origin) {
    this.partition = partition;
    count = points.size();
    for (double[] point : points) {
      if (point.length != partition.dimension()) {
        throw new InputException(
            "%s: the probe %s needs %s coordinates"
                .formatted(origin, Text.point(point), partition.dimension()));
      }
    }
    for (int local = 0; local < partition.subdomains().size() && count > 0; local++) {
      bid(local, points);
    }
    List<Bid> bids =
        new Mail<>(partition.comm(), Bid::encode, Bid::decode).toAll(List.copyOf(spots.keySet()));
    bids.sort(Comparator.comparingDouble(Bid::outside).thenComparingInt(Bid::subdomain));
    Map<Integer, Bid> best = new HashMap<>();
    bids.forEach(bid -> best.putIfAbsent(bid.probe, bid));
    spots.keySet().retainAll(Set.copyOf(best.values()));
    for (int probe = 0; probe < count; probe++) {
      if (!best.containsKey(probe)) {
        throw new InputException(
            "%s: the probe %s is outside the mesh; move it into a part"
                .formatted(origin, Text.point(points.get(probe))));
      }
    }
  }

  /** Collective. */
  List<Double> read(List<double[]> values) {
    Sums sums = new Sums(count);
    spots.forEach(
        (bid, spot) -> {
          Space space = partition.subdomains().get(spot.local).space();
          sums.add(
              bid.probe,
              space.evaluate(spot.place.cell(), spot.place.xi(), values.get(spot.local)));
        });
    return DoubleStream.of(sums.totals(partition.comm())).boxed().toList();
  }

  private void bid(int local, List<double[]> points) {
    Subdomain subdomain = partition.subdomains().get(local);
    double[] bounds = partition.bounds().get(subdomain.id());
    double[] reach = Bounds.widened(bounds, Locator.MARGIN * Bounds.diagonal(bounds));
    int[] near = Select.where(count, probe -> Bounds.holds(reach, points.get(probe)));
    if (near.length > 0) {
      Locator locator = new Locator(subdomain.mesh());
      for (int probe : near) {
        locator
            .find(points.get(probe))
            .ifPresent(
                place ->
                    spots.put(
                        new Bid(probe, place.outside(), subdomain.id()), new Spot(local, place)));
      }
    }
  }
}
