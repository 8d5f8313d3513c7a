package trowel.internal.driver;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.Prolongation;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.discretization.DiscreteGeometry;
import trowel.internal.discretization.Discretization;
import trowel.internal.multigrid.MultigridHierarchy;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Warnings;
import trowel.internal.solver.LinearSolver;
import trowel.internal.solver.MethodSettings;
import trowel.internal.solver.SolverAnalysis;

/**
 * Walks from the coarsest mesh to the finest, and carries the multigrid levels along. All methods
 * are collective.
 */
public final class MeshSequence {

  private final Case input;
  private final Stopwatch watch;
  private final @Nullable MultigridHierarchy hierarchy;
  private final List<Result.Level> levels = new ArrayList<>();
  private Partition partition;

  public MeshSequence(Case input, Partition first, Stopwatch watch) {
    this.input = input;
    this.watch = watch;
    partition = first;
    hierarchy =
        input.hasMeshHierarchy() ? new MultigridHierarchy(input.solver(), input.origins()) : null;
  }

  public Partition partition() {
    return partition;
  }

  /** Returns the meshes that have been recorded so far. */
  public List<Result.Level> levels() {
    return levels;
  }

  /** Makes the present mesh a level of the preconditioner without solving on it, and moves on. */
  public void skipTo(Supplier<Partition> finer) {
    Discretization problem =
        discretize(DiscreteGeometry.Purpose.PRECONDITIONER, new Warnings(partition.comm()));
    enterSetup(problem);
    requireNonNull(hierarchy).setLevel(problem.system(), problem.rightHandSide());
    levels.add(Result.Level.unsolved(ProblemSummary.of(problem)));
    watch.enter(Phase.MESH, "refining");
    moveTo(finer.get());
  }

  /** Finds the interfaces of the present mesh, and assembles. */
  public Discretization discretize(DiscreteGeometry.Purpose purpose, Warnings warnings) {
    if (hierarchy != null || input.adapt() != null) {
      watch.setPrefix("level " + levels.size() + ": ");
    }
    int count = partition.placement().count();
    Runnable progress = () -> watch.enter(Phase.ASSEMBLE, "assembling " + count + " subdomains");
    DiscreteGeometry geometry =
        DiscreteGeometry.of(
            partition, input.mortar(), purpose, input.origins(), warnings, progress);
    return Discretization.of(
        geometry, geometry.data(), !input.solver().method().isCascadic(), warnings);
  }

  /** Sets up the solver on the present mesh. See {@link SolverAnalysis#factorize}. */
  public LinearSolver solver(Discretization problem, @Nullable RightHandSide expected) {
    enterSetup(problem);
    SolverAnalysis analysis =
        hierarchy == null
            ? SolverChoice.analyze(problem.system(), input)
            : hierarchy.analysis(steps(problem));
    return analysis.factorize(problem.system(), expected);
  }

  /** Returns a lower bound on a cascadic method's error, and 0 for other methods. */
  public double leastError(Discretization problem, List<double[]> values) {
    return hierarchy != null && input.solver().method().isCascadic()
        ? hierarchy.leastError(problem.rightHandSide(), values)
        : 0;
  }

  public void record(Result.Level level) {
    levels.add(level);
  }

  /** Moves to a refinement of the present mesh, and returns the prolongation to it. */
  public Prolongation moveTo(Partition next) {
    Prolongation prolongation = next.prolongationFrom(partition.placement());
    if (hierarchy != null) {
      hierarchy.refine(prolongation);
    }
    partition = next;
    return prolongation;
  }

  private void enterSetup(Discretization problem) {
    watch.enter(Phase.SETUP, "setting up the solver for " + problem.unknowns() + " unknowns");
  }

  /** Returns the smoothing steps on this mesh, if a cascadic method follows a fixed schedule. */
  private OptionalInt steps(Discretization problem) {
    double h = Math.pow((double) problem.unknowns(), -1.0 / partition.dimension());
    return input.adapt() == null
            && input.solver().ofMethod() instanceof MethodSettings.Cascadic cascadic
        ? OptionalInt.of(cascadic.schedule().stepsOn(partition.refine(), input.refine(), h))
        : OptionalInt.empty();
  }
}
