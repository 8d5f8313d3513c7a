package trowel.internal.mortar.segment;

import java.util.Arrays;
import java.util.List;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.util.Select;

/**
 * The unknowns of a subdomain that mortar rows read.
 *
 * @param dofs the unknowns, ascending
 * @param counts the number of interfaces that read each. An interface counts twice if it reads an
 *     unknown both on its own facet and as part of another facet's trace
 */
public record MortarDofUsage(int[] dofs, int[] counts) {
  public static MortarDofUsage of(FunctionSpace space, List<CoveredFacets> interfaces) {
    if (interfaces.isEmpty()) {
      return new MortarDofUsage(new int[0], new int[0]);
    }
    int[] counts = new int[space.size()];
    int[] lastOwn = new int[counts.length]; // the last interface to read each, from 1
    int[] lastOfCell = new int[counts.length];
    int number = 0;
    for (CoveredFacets covered : interfaces) {
      number++;
      for (int facet : covered.facets()) {
        boolean wholeCell = Arrays.binarySearch(covered.wholeCells(), facet) >= 0;
        int[] last = wholeCell ? lastOfCell : lastOwn;
        for (int dof : wholeCell ? space.trace(facet).dofs() : space.on(facet)) {
          counts[dof] += last[dof] == number ? 0 : 1;
          last[dof] = number;
        }
      }
    }
    int[] dofs = Select.where(counts.length, dof -> counts[dof] > 0);
    return new MortarDofUsage(dofs, Select.at(counts, dofs));
  }

  public int count(int dof) {
    int at = Arrays.binarySearch(dofs, dof);
    return at < 0 ? 0 : counts[at];
  }
}
