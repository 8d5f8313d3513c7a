package trowel.internal.mortar;

import java.util.Arrays;
import java.util.List;
import trowel.internal.element.Space;
import trowel.internal.util.Ints;
import trowel.internal.util.LongIndex;

/**
 * The unknowns of a subdomain that mortar rows read.
 *
 * @param dofs ascending
 * @param counts for each, its interfaces; one that reads it both as a facet's own and for the sake
 *     of another facet counts twice
 */
public record Readers(int[] dofs, int[] counts) {
  public static Readers of(Space space, List<Claim> claims) {
    Ints all = new Ints();
    for (Claim claim : claims) {
      LongIndex own = new LongIndex(2 * claim.facets().length);
      LongIndex deep = new LongIndex(4 * claim.deep().length);
      for (int facet : claim.facets()) {
        boolean isDeep = Arrays.binarySearch(claim.deep(), facet) >= 0;
        LongIndex seen = isDeep ? deep : own;
        for (int dof : isDeep ? space.trace(facet).dofs() : space.on(facet)) {
          if (seen.size() == seen.add(dof)) {
            all.add(dof);
          }
        }
      }
    }
    int[] sorted = all.toArray();
    Arrays.sort(sorted);
    int[] counts = new int[sorted.length];
    int distinct = 0;
    for (int dof : sorted) {
      distinct += distinct == 0 || sorted[distinct - 1] != dof ? 1 : 0;
      sorted[distinct - 1] = dof;
      counts[distinct - 1]++;
    }
    return new Readers(Arrays.copyOf(sorted, distinct), Arrays.copyOf(counts, distinct));
  }

  public int count(int dof) {
    int at = Arrays.binarySearch(dofs, dof);
    return at < 0 ? 0 : counts[at];
  }
}
