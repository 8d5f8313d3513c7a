package trowel.internal.mortar;

import java.util.Arrays;
import java.util.List;
import trowel.internal.element.Space;
import trowel.internal.util.Select;

/**
 * The unknowns of a subdomain that mortar rows read.
 *
 * @param dofs ascending
 * @param counts for each, its interfaces; one that reads it both as a facet's own and for the sake
 *     of another facet counts twice
 */
public record Readers(int[] dofs, int[] counts) {
  public static Readers of(Space space, List<Claim> claims) {
    int[] counts = new int[space.size()];
    int[] lastOwn = new int[counts.length]; // the claim that last read each, counted from 1
    int[] lastDeep = new int[counts.length];
    int number = 0;
    for (Claim claim : claims) {
      number++;
      for (int facet : claim.facets()) {
        boolean isDeep = Arrays.binarySearch(claim.deep(), facet) >= 0;
        int[] last = isDeep ? lastDeep : lastOwn;
        for (int dof : isDeep ? space.trace(facet).dofs() : space.on(facet)) {
          counts[dof] += last[dof] == number ? 0 : 1;
          last[dof] = number;
        }
      }
    }
    int[] dofs = Select.where(counts.length, dof -> counts[dof] > 0);
    return new Readers(dofs, Select.at(counts, dofs));
  }

  public int count(int dof) {
    int at = Arrays.binarySearch(dofs, dof);
    return at < 0 ? 0 : counts[at];
  }
}
