package trowel.internal.dd.coarse;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.GatherTree;
import trowel.internal.comm.SparseExchange;
import trowel.internal.dd.primal.PrimalRelation;

/** A coarse problem that rank 0 gathers and solves exactly. */
public final class GatheredCoarseProblem extends CoarseProblem {
  private final GatherTree tree;
  private final @Nullable CoarseMatrix matrix;
  private final int size;
  private final boolean hasPenalty;

  /** Takes an element for each of this rank's subdomains. Collective. */
  public GatheredCoarseProblem(
      MortarSystem system, List<CoarseElement> elements, List<PrimalRelation> relations) {
    super(elements);
    Communicator comm = system.comm();
    tree = new GatherTree(comm, offset(elements.size()));
    var allElements =
        new SparseExchange<>(comm, CoarseElement::encode, CoarseElement::decode).toFirst(elements);
    var allRelations =
        new SparseExchange<>(comm, PrimalRelation::encode, PrimalRelation::decode)
            .toFirst(relations);
    matrix =
        comm.rank() == 0 ? new CoarseMatrix(system.placement(), allElements, allRelations) : null;
    long[] facts =
        matrix == null ? new long[2] : new long[] {matrix.size(), matrix.hasPenalty() ? 1 : 0};
    comm.sum(facts);
    size = (int) facts[0];
    hasPenalty = facts[1] > 0;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void solve(double[] x, Runnable meanwhile) {
    tree.onFirstRank(x, all -> requireNonNull(matrix).solve(all), meanwhile);
  }

  boolean hasPenalty() {
    return hasPenalty;
  }

  /**
   * Replaces the values of the subdomains' unknowns by their shares of the penalties' forces.
   * Collective.
   */
  void applyPenalty(double[] x) {
    tree.onFirstRank(x, all -> requireNonNull(matrix).applyPenalty(all), () -> {});
  }
}
