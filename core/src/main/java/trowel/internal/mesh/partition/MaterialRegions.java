package trowel.internal.mesh.partition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import trowel.internal.mesh.topology.CellNeighbours;

/**
 * Finds the connected regions of one material that cuts should go round. A coefficient jump that
 * crosses a cut costs iterations, so these are all regions but tiny islands and noise.
 */
final class MaterialRegions {
  /** Cells count as noise if more than this share of their facets borders another material. */
  private static final double NOISE = 0.25;

  /** An island of fewer refined cells than this is not worth a subdomain of its own. */
  private static final int LEAST_ISLAND = 16;

  /** Up to this many regions are never taken for noise, however thin they are. */
  private static final int FEW_REGIONS = 32;

  private final CellNeighbours neighbours;
  private final CellPartition regions;
  private final int[] sizes;
  private final int[] borders;

  private MaterialRegions(CellNeighbours neighbours, int[] labels) {
    this.neighbours = neighbours;
    regions = CellPartition.connected(neighbours, labels);
    sizes = regions.sizes();
    borders = new int[sizes.length];
    for (int cell = 0; cell < labels.length; cell++) {
      for (int side = 0; side < neighbours.sides(); side++) {
        int other = neighbours.beyond(cell, side);
        if (other >= 0 && labels[other] != labels[cell]) {
          borders[regions.set()[cell]]++;
        }
      }
    }
  }

  /**
   * Returns the regions.
   *
   * @param maxCells the cells of a full subdomain
   * @param children the refined cells that each cell stands for
   * @param border the cells beyond which the body goes on in another chunk
   */
  static CellPartition of(
      CellNeighbours neighbours,
      int[] labels,
      int maxCells,
      long children,
      Supplier<int[]> border) {
    int n = labels.length;
    boolean isUniform = Arrays.equals(labels, 1, n, labels, 0, n - 1);
    if (!isUniform) {
      MaterialRegions found = new MaterialRegions(neighbours, labels);

      if (found.sizes.length <= FEW_REGIONS
          || !found.isThin(Arrays.stream(found.borders).sum(), n)) {
        boolean[] kept = found.kept(n / maxCells, maxCells, children);
        if (kept.length
            <= FEW_REGIONS) { // a small region at the border may be the rim of a large one
          IntStream.of(border.get()).forEach(cell -> kept[found.regions.set()[cell]] = true);
        }
        return found.merged(kept, maxCells);
      }
    }
    return new CellPartition(isUniform && labels[0] == 0 ? labels : new int[n], 1);
  }

  private boolean isThin(int border, int cells) {
    return border > NOISE * neighbours.sides() * cells;
  }

  /**
   * Chooses the regions to keep: all with a sixteenth of a subdomain's cells, and a bounded number
   * of smaller, compact islands, the largest first.
   */
  private boolean[] kept(int subdomains, int maxCells, long children) {
    boolean[] kept = new boolean[sizes.length];
    for (int r = 0; r < kept.length; r++) {
      kept[r] = sizes[r] * children >= Math.max(2, maxCells * children / 16);
    }
    IntStream.range(0, kept.length)
        .filter(r -> sizes[r] * children >= LEAST_ISLAND)
        .filter(r -> kept.length <= FEW_REGIONS || !isThin(borders[r], sizes[r]))
        .boxed()
        .sorted(Comparator.comparingInt(r -> -sizes[r]))
        .limit(32L * subdomains + 256)
        .forEach(r -> kept[r] = true);
    return kept;
  }

  /** Merges the other regions where they touch. What is still small then joins a neighbour. */
  private CellPartition merged(boolean[] kept, int maxCells) {
    if (IntStream.range(0, kept.length).allMatch(r -> kept[r])) {
      return regions;
    }
    int[] numbers = new int[kept.length];
    Arrays.setAll(numbers, r -> kept[r] ? r : kept.length);
    CellPartition mixed =
        CellPartition.connected(neighbours, regions.renumbered(numbers, kept.length + 1).set());
    return new FragmentMerger(neighbours, mixed, Math.max(2, maxCells / 16))
        .absorb(
            Math.max(2, maxCells / 16), (a, b) -> kept[regions.set()[a]] ? 0 : Integer.MAX_VALUE)
        .partition();
  }
}
