package trowel.internal.dd.coarse;

import java.util.List;

/**
 * The coarse problem as every rank sees it. A vector has a range for each of the rank's subdomains,
 * with an entry for each of its coarse unknowns.
 */
public abstract class CoarseProblem {
  private final int[] offset;

  /** Takes an element for each of this rank's subdomains. */
  protected CoarseProblem(List<CoarseElement> elements) {
    offset = new int[elements.size() + 1];
    for (int i = 0; i < elements.size(); i++) {
      offset[i + 1] = offset[i] + elements.get(i).keys().length;
    }
  }

  /** The number of unknowns that rank 0 solves for. */
  public abstract int size();

  /** Replaces the subdomains' loads by the values of their unknowns. Collective. */
  public final void solve(double[] x) {
    solve(x, () -> {});
  }

  /** Likewise, with local work that the other ranks do while rank 0 solves. */
  public abstract void solve(double[] x, Runnable meanwhile);

  public final double[] vector() {
    return new double[offset[offset.length - 1]];
  }

  public final int offset(int local) {
    return offset[local];
  }
}
