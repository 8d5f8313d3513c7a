package trowel.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import trowel.internal.adapt.Estimate;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.algebra.Transfer;
import trowel.internal.decomposition.Discretization;
import trowel.internal.decomposition.Partition;
import trowel.internal.decomposition.Warnings;
import trowel.internal.multilevel.Hierarchy;
import trowel.internal.solver.Guess;
import trowel.internal.solver.Solver;
import trowel.internal.solver.SolverSettings;
import trowel.internal.substructuring.Direct;
import trowel.internal.substructuring.Substructuring;

/** The meshes of a run, from the coarsest, and what each hands on. Every method is collective. */
public final class Ascent {

  private final Case input;
  private final Stopwatch watch;
  private final @Nullable Hierarchy hierarchy;
  private final List<Result.Level> levels = new ArrayList<>();
  private Partition partition;
  private @Nullable Transfer transfer;
  private Guess guess = Guess.NONE;

  public Ascent(Case input, Partition first, Stopwatch watch) {
    this.input = input;
    this.watch = watch;
    partition = first;
    hierarchy =
        input.solver().method().isMultilevel()
            ? new Hierarchy(input.solver(), input.origins())
            : null;
  }

  public Partition partition() {
    return partition;
  }

  /** Those that have been recorded. */
  List<Result.Level> levels() {
    return levels;
  }

  /**
   * Goes through the uniform refinements that are left. Only a cascadic method solves on the way.
   */
  public void climb() {
    while (partition.refine() < input.refine()) {
      if (input.solver().method().isCascadic()) {
        Pass pass = solve(false);
        record(pass, null);
        watch.enter(Phase.MESH, "refining");
        moveTo(partition.refined(), pass.values(), 0);
      } else {
        skipTo(partition::refined);
      }
    }
  }

  /** Makes the present mesh a level of the preconditioner, and moves on. */
  public void skipTo(Supplier<Partition> finer) {
    Discretization problem =
        discretize(Discretization.Purpose.PRECONDITIONER, new Warnings(partition.comm()));
    Optional<Solver> unused = enter(problem);
    levels.add(Result.Level.unsolved(problem));
    watch.enter(Phase.MESH, "refining");
    moveTo(finer.get(), null, 0);
  }

  /** Finds the interfaces of the present mesh, and assembles. */
  public Discretization discretize(Discretization.Purpose purpose, Warnings warnings) {
    if (hierarchy != null || input.adapt() != null) {
      watch.setPrefix("level " + levels.size() + ": ");
    }
    return Discretization.of(
        partition,
        input.mortar(),
        purpose,
        input.origins(),
        warnings,
        () ->
            watch.enter(
                Phase.ASSEMBLE, "assembling " + partition.placement().count() + " subdomains"));
  }

  /**
   * On the present mesh. Leaves the watch in the last phase.
   *
   * @param isLast whether it is known to be, so that its warnings are told at once
   */
  Pass solve(boolean isLast) {
    long start = System.nanoTime();
    Warnings warnings = new Warnings(partition.comm());
    boolean needsFlux = input.adapt() != null || Pass.hasExact(partition);
    Discretization problem =
        discretize(
            needsFlux ? Discretization.Purpose.FLUXES : Discretization.Purpose.SOLUTION, warnings);
    if (hierarchy == null || input.adapt() != null) {
      Heap.tidy(); // the factors are yet to come, or the finer meshes
    }
    if (isLast) {
      warnings.log();
    }
    Solver solver = solver(problem);
    watch.enter(Phase.SOLVE, "solving");
    List<double[]> guessed = guess.values();
    if (guessed != null) {
      problem.pureNeumann().ifPresent(free -> free.relax(problem.system().locals(), guessed));
    }
    Solver.Solved solved = solver.solve(guess);
    watch.enter(Phase.OUTPUT, "working out the results");
    double left =
        hierarchy != null && input.solver().method().isCascadic()
            ? hierarchy.leastError(solved.values())
            : 0;
    return Pass.of(problem, solver, solved, left, warnings, (System.nanoTime() - start) / 1e9);
  }

  /** Sets up the solver of the present mesh. */
  public Solver solver(Discretization problem) {
    return enter(problem).orElseGet(() -> requireNonNull(hierarchy).solver(steps(problem)));
  }

  void record(Pass pass, @Nullable Estimate estimate) {
    levels.add(Result.Level.of(pass, estimate));
  }

  /**
   * To a refinement of the present mesh.
   *
   * @param values the present solution, to start the next solve from; null to start from 0
   * @param goal the error at which that solve may stop
   */
  void moveTo(Partition next, @Nullable List<double[]> values, double goal) {
    Transfer between = next.transferFrom(partition.placement());
    guess = values == null ? Guess.NONE : new Guess(between.prolong(values), goal);
    transfer = hierarchy == null ? null : between;
    partition = next;
  }

  /** Returns its solver, unless that is the hierarchy's to make. */
  private Optional<Solver> enter(Discretization problem) {
    watch.enter(Phase.SETUP, "setting up the solver for " + problem.unknowns() + " unknowns");
    MortarSystem system = problem.system();
    if (hierarchy == null) {
      return Optional.of(
          input.solver().method() == SolverSettings.Method.DIRECT
              ? new Direct(system, input.origins().apply("solver.method"))
              : new Substructuring(system, input.solver(), input.origins()));
    }
    if (transfer == null) {
      return Optional.of(hierarchy.begin(system));
    }
    hierarchy.add(system, transfer);
    return Optional.empty();
  }

  private OptionalInt steps(Discretization problem) {
    double h = Math.pow((double) problem.unknowns(), -1.0 / partition.dimension());
    return input.adapt() != null
        ? OptionalInt.empty()
        : OptionalInt.of(input.solver().cascade().stepsOn(partition.refine(), input.refine(), h));
  }
}
