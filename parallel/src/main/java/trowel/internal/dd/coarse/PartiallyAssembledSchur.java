package trowel.internal.dd.coarse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.dd.schur.CoarseBasis;
import trowel.internal.dd.schur.SchurSystem;

/**
 * The partially assembled Schur complement S~, which acts on the traces that are continuous in
 * their primal constraints only. Its inverse is S_D^-1 + Phi (Phi' S Phi)^-1 Phi', where S_D^-1
 * solves in each subdomain with its constraints at 0, and Phi is the coarse basis. Penalties add to
 * the coarse matrix.
 */
public final class PartiallyAssembledSchur {
  private final SchurSystem schur;
  private final TraceLayout trace;
  private final CoarseProblem coarse;
  private final List<CoarseBasis> bases;
  private final double[] alpha;

  /**
   * Uses the coarse functions of least energy, and solves the coarse problem exactly. Collective.
   */
  public PartiallyAssembledSchur(SchurSystem schur) {
    this(
        schur,
        local -> schur.ofSubdomain(local).coarseBasis(),
        elements -> new GatheredCoarseProblem(schur.trace().system(), elements, schur.relations()));
  }

  /** Collective. */
  public PartiallyAssembledSchur(
      SchurSystem schur,
      IntFunction<CoarseBasis> basis,
      Function<List<CoarseElement>, CoarseProblem> problem) {
    bases = IntStream.range(0, schur.count()).mapToObj(basis).toList();
    this.schur = schur;
    trace = schur.trace();
    List<CoarseElement> elements = new ArrayList<>();
    for (int i = 0; i < schur.count(); i++) {

      int subdomain = trace.system().locals().get(i).subdomain();
      elements.add(
          new CoarseElement(
              subdomain, schur.keys(i), bases.get(i).energy(), schur.ofSubdomain(i).stiffness()));
    }
    coarse = problem.apply(elements);
    alpha = coarse.vector();
  }

  public int coarseSize() {
    return coarse.size();
  }

  /** Sets u = S~^-1 load. */
  public void solve(double[] load, double[] u) {
    for (int i = 0; i < schur.count(); i++) {
      bases.get(i).restrict(load, trace.offset(i), alpha, coarse.offset(i));
    }
    coarse.solve(alpha, () -> schur.solveLocally(load, u));
    for (int i = 0; i < schur.count(); i++) {
      bases.get(i).prolong(alpha, coarse.offset(i), u, trace.offset(i));
    }
  }

  /**
   * Sets y = S~ u, which is S u and the forces of any penalties. The coarse problem must be a
   * gathered one.
   */
  public void multiply(double[] u, double[] y) {
    schur.multiply(u, y);
    var gathered = (GatheredCoarseProblem) coarse;
    if (gathered.hasPenalty()) {
      for (int i = 0; i < schur.count(); i++) {
        schur.ofSubdomain(i).measure(u, trace.offset(i), alpha, coarse.offset(i));
      }
      gathered.applyPenalty(alpha);
      for (int i = 0; i < schur.count(); i++) {
        schur.ofSubdomain(i).spread(alpha, coarse.offset(i), y, trace.offset(i));
      }
    }
  }
}
