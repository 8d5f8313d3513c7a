package trowel.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import trowel.internal.decomposition.Subdomain;
import trowel.internal.element.Locator;
import trowel.internal.mesh.BoxTree;
import trowel.internal.util.Bounds;

/** Finds points in some subdomains, whose cells it indexes when it first needs them. */
public final class Atlas {
  /** A place in the subdomain of this index among them. */
  record Spot(int local, Subdomain subdomain, Locator.Place place) {}

  private final int dimension;
  private final List<Subdomain> subdomains;
  private final Map<Integer, Locator> locators = new ConcurrentHashMap<>();
  private final BoxTree reaches;

  public Atlas(int dimension, List<Subdomain> subdomains) {
    this.dimension = dimension;
    this.subdomains = subdomains;
    List<double[]> boxes =
        subdomains.stream()
            .map(subdomain -> subdomain.piece().bounds())
            .map(box -> Bounds.widened(box, Locator.MARGIN * Bounds.diagonal(box)))
            .toList();
    reaches = new BoxTree(dimension, Bounds.concatenate(boxes));
  }

  int dimension() {
    return dimension;
  }

  /** One for each subdomain of these parts that holds the point, or nearly does. */
  List<Spot> find(double[] point, IntPredicate parts) {
    List<Spot> spots = new ArrayList<>();
    reaches.overlapping(
        Bounds.of(point),
        local -> {
          Subdomain subdomain = subdomains.get(local);
          if (parts.test(subdomain.part())) {
            locators
                .computeIfAbsent(local, unused -> new Locator(subdomain.mesh()))
                .find(point)
                .ifPresent(place -> spots.add(new Spot(local, subdomain, place)));
          }
        });
    return spots;
  }
}
