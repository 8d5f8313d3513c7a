package trowel.internal.discretization;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.mesh.search.CellLocator;
import trowel.internal.partition.Subdomain;
import trowel.internal.util.Bounds;

/** Finds points in some subdomains. A subdomain's cells are indexed when they are first needed. */
public final class PointLocator {
  private final List<Subdomain> subdomains;
  private final Map<Integer, CellLocator> locators = new ConcurrentHashMap<>();
  private final BoxTree boxTree;

  public PointLocator(int dimension, List<Subdomain> subdomains) {

    this.subdomains = subdomains;
    List<double[]> boxes =
        subdomains.stream()
            .map(subdomain -> subdomain.piece().bounds())
            .map(box -> Bounds.widened(box, CellLocator.MARGIN * Bounds.diagonal(box)))
            .toList();
    boxTree = new BoxTree(dimension, Bounds.concatenate(boxes));
  }

  /** Locates a point in each subdomain of the given parts that holds it, or nearly does. */
  public List<Probes.Location> find(double[] point, IntPredicate parts) {
    List<Probes.Location> found = new ArrayList<>();
    boxTree.overlapping(
        Bounds.of(point),
        local -> {
          Subdomain subdomain = subdomains.get(local);
          if (parts.test(subdomain.part())) {
            CellLocator cells =
                locators.computeIfAbsent(local, unused -> new CellLocator(subdomain.mesh()));
            int id = subdomain.id();
            cells
                .find(point)
                .map(at -> new Probes.Location(local, id, at.cell(), at.xi(), at.outside()))
                .ifPresent(found::add);
          }
        });
    return found;
  }
}
