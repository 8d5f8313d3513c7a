package trowel.internal.dd.method;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.dd.coarse.CoarseElement;
import trowel.internal.dd.coarse.CoarseProblem;
import trowel.internal.dd.coarse.GatheredCoarseProblem;
import trowel.internal.dd.coarse.GroupedCoarseSystem;
import trowel.internal.dd.schur.SchurSystem;
import trowel.internal.solver.ConditionTarget;
import trowel.internal.solver.PublishedVariant;
import trowel.internal.solver.SolverSettings;
import trowel.internal.solver.SolverSettings.Method;
import trowel.internal.solver.SubstructuringSettings;

/**
 * A coarse problem that is solved by one step of BDDC on groups of subdomains: Tu, "Three-level
 * BDDC in three dimensions", 2007, and Mandel, Sousedík and Dohrmann, "Multispace and multilevel
 * BDDC", 2008. The conditions of the levels multiply, so the groups always get adaptive
 * constraints, as in Sousedík, Šístek and Mandel, "Adaptive-multilevel BDDC and its parallel
 * implementation", 2013.
 */
final class MultilevelCoarseProblem extends CoarseProblem {
  /** With a target of 4, a third level doubles the iterations on a 2D grid. */
  private static final ConditionTarget ON_GROUPS = new ConditionTarget(2, 0);

  /**
   * Above so many primal constraints, counted in each of their subdomains, factorizing on rank 0
   * costs more than the iterations that a further level adds.
   */
  private static final int LARGE_IN_2D = 400_000;

  private static final int LARGE_IN_3D = 60_000;

  private final GroupedCoarseSystem groups;
  private final SubstructuringSolver solver;

  private MultilevelCoarseProblem(
      SchurSystem schur, List<CoarseElement> elements, OptionalInt levels) {
    super(elements);
    groups = new GroupedCoarseSystem(schur, elements);
    var bddc =
        new SubstructuringSettings(
            Method.BDDC,
            Optional.empty(),
            PublishedVariant.of(Method.BDDC),
            ON_GROUPS,
            levels.isPresent() ? OptionalInt.of(levels.getAsInt() - 1) : levels);
    var settings =
        new SolverSettings(bddc, SolverSettings.DEFAULT.tolerance(), 1, OptionalInt.empty());
    solver =
        new SubstructuringAnalysis(groups.system(), settings, key -> key)
            .factorize(groups.system(), null);
  }

  /**
   * Returns the coarse problem of BDDC with so many levels, or with as many as its size needs. The
   * levels end when two subdomains are left. Collective.
   */
  static CoarseProblem of(SchurSystem schur, List<CoarseElement> elements, OptionalInt levels) {
    MortarSystem system = schur.trace().system();
    return system.placement().count() > 2
            && (levels.isPresent() ? levels.getAsInt() > 2 : isLarge(system, elements))
        ? new MultilevelCoarseProblem(schur, elements, levels)
        : new GatheredCoarseProblem(system, elements, schur.relations());
  }

  @Override
  public int size() {
    return solver.coarseSize();
  }

  @Override
  public void solve(double[] x, Runnable meanwhile) {
    meanwhile.run();
    groups.prolong(solver.precondition(groups.restrict(x)), x);
  }

  private static boolean isLarge(MortarSystem system, List<CoarseElement> elements) {
    long[] constraints = {elements.stream().mapToLong(element -> element.keys().length).sum()};
    system.comm().sum(constraints);
    return constraints[0] > (system.dimension() == 2 ? LARGE_IN_2D : LARGE_IN_3D);
  }
}
