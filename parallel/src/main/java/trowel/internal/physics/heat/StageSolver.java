package trowel.internal.physics.heat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.comm.Communicator;
import trowel.internal.discretization.DiscreteGeometry;
import trowel.internal.discretization.DiscreteLoad;
import trowel.internal.driver.Case;
import trowel.internal.driver.Stopwatch;
import trowel.internal.krylov.Vectors;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Warnings;
import trowel.internal.solver.AndersonAcceleration;
import trowel.internal.solver.LinearSolver;
import trowel.internal.util.InputException;
import trowel.internal.util.Select;
import trowel.internal.util.Text;

/**
 * Solves a {@link Stage} by corrections J^-1 r, where J is the matrix of a {@link JacobianSolver}.
 * A linear stage needs one.
 *
 * <p>Far from the solution, a step is shortened until the next correction is not much larger, which
 * is the natural monotonicity test of Deuflhard, "Newton Methods for Nonlinear Problems", 2004. J
 * is then made anew. Near the solution J is kept, and {@link AndersonAcceleration} makes up for
 * what it leaves out. Every method is collective.
 */
final class StageSolver {
  /** The reduction that is asked of a linear solve if another will follow anyway. */
  private static final double ROUGH = 1e-3;

  /** Corrections of this share of the greatest value are rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * J is made anew if a correction is above this share of the one before, and u has moved by the
   * next share of its variation.
   */
  private static final double SLOW = 0.3;

  private static final double MOVED = 0.02;

  /** A step is taken back if the next correction is this many times its own. */
  private static final double GROWTH = 2;

  /** The last iterate, and why it is no solution, if it is none. */
  record Outcome(List<double[]> u, Optional<String> failure) {}

  /**
   * A correction with its greatest entry, and the share of it that its solve may have got wrong.
   */
  private record Correction(List<double[]> values, double size, double inexactness) {}

  final StageResidual residual;
  final JacobianSolver jacobian;
  private final Partition partition;
  private final Communicator comm;
  private final double tolerance;

  /** The size of each correction of the last solve. */
  private final List<Double> corrections = new ArrayList<>();

  private long steps;

  /**
   * The first correction of the last solve over the error that was allowed. It tells how far to
   * solve next time.
   */
  private double excess = Double.POSITIVE_INFINITY;

  private String invalid = "";

  StageSolver(Case input, DiscreteGeometry geometry, HeatContent content, Stopwatch watch) {
    partition = geometry.partition();
    comm = partition.comm();
    tolerance = input.solver().tolerance();
    residual = new StageResidual(geometry, content);
    jacobian = new JacobianSolver(input, geometry, content, watch);
  }

  List<Double> corrections() {
    return List.copyOf(corrections);
  }

  /** The number of corrections in all solves. */
  long steps() {
    return steps;
  }

  /**
   * Solves to the tolerance times the variation of u.
   *
   * @param safe where to start if the data have no value at the guess
   * @param variation the least that counts as that of u
   * @param progress is told the size of each correction
   */
  Outcome solve(
      Stage stage,
      List<double[]> guess,
      List<double[]> safe,
      double variation,
      int mostSteps,
      DoubleConsumer progress) {
    List<double[]> u = start(stage, guess, safe);
    boolean isExact = stage.isLinear() && jacobian.operator().shift().isNone();
    Correction step =
        correct(stage, u, isExact ? Math.min(ROUGH, Math.max(tolerance, 0.3 / excess)) : ROUGH);
    AndersonAcceleration anderson = new AndersonAcceleration(jacobian.operator().system());
    double left =
        isExact ? step.inexactness : 1; // the share of the correction that is left as an error
    double length = 1;
    corrections.clear();
    invalid = "";
    while (jacobian.slowest().stop().converged()) {
      List<double[]> whole = Nodal.combination(1, step.values, 1, u);
      double[] range = Nodal.range(whole, partition);
      double scale = Math.max(variation, range[1] - range[0]);
      double allowed = tolerance * scale + ROUNDING * Math.max(-range[0], range[1]);
      excess = corrections.isEmpty() && allowed > 0 ? step.size / allowed : excess;
      corrections.add(step.size);
      progress.accept(step.size);
      steps++;
      if (left * step.size <= allowed) {
        return new Outcome(whole, Optional.empty());
      }
      if (corrections.size() == mostSteps || length < 1e-9) {
        return new Outcome(u, Optional.of(describe(step)));
      }
      List<double[]> trial =
          length == 1
              ? anderson.next(u, step.values)
              : Nodal.combination(length, step.values, 1, u);
      Correction next = isValid(stage, trial) ? correct(stage, trial, ROUGH) : null;
      if (next == null || !(next.size <= GROWTH * step.size)) {
        if (stage.isLinear() || distance(u, jacobian.point()) == 0) {
          length /= next != null && next.size < 100 * step.size ? 2 : 8;
        } else {
          step = renew(stage, u);
        }
        anderson = new AndersonAcceleration(jacobian.operator().system());
        left = 1;
        continue;
      }
      double rate = next.size / step.size;
      left = isExact ? next.inexactness : length < 1 || rate > SLOW ? 1 : Math.max(ROUGH, 2 * rate);
      if (!stage.isLinear()
          && (length < 1 || (rate > SLOW && distance(trial, jacobian.point()) > MOVED * scale))) {
        next = renew(stage, trial);
        anderson = new AndersonAcceleration(jacobian.operator().system());
        // Where the corrections swing to and fro, the secant gives the step.
        boolean swings =
            next.size > step.size / 2
                && jacobian.operator().system().dot(next.values, step.values) < 0;
        length = swings ? length * step.size / (step.size + next.size) : Math.min(1, 8 * length);
      } else {
        length = 1;
      }
      u = trial;
      step = next;
    }
    return new Outcome(u, Optional.of("a linear solve has not converged"));
  }

  /** Assembles at a u where the data must have valid values. */
  void require(Stage stage, List<double[]> u) {
    residual
        .assemble(stage, u)
        .ifPresent(
            fault -> {
              throw new InputException(fault);
            });
  }

  /** Returns the continuous first iterate, at which it leaves the residual assembled. */
  private List<double[]> start(Stage stage, List<double[]> guess, List<double[]> safe) {
    if (!jacobian.exists()) {
      require(stage, safe);
      jacobian.factorize(stage, safe);
    }
    List<double[]> u = jacobian.continuous(guess);
    if (!isValid(stage, u)) {
      u = stage.rate() > 0 ? jacobian.continuous(safe) : jacobian.withSpreadJumps(safe);
      require(stage, u);
    }
    if (!jacobian.suits(stage)) {
      jacobian.factorize(stage, u);
    }
    return u;
  }

  private boolean isValid(Stage stage, List<double[]> u) {
    Optional<String> fault = residual.assemble(stage, u);
    invalid = fault.orElse(invalid);
    return fault.isEmpty();
  }

  private Correction renew(Stage stage, List<double[]> u) {
    require(stage, u);
    jacobian.factorize(stage, u);
    return correct(stage, u, ROUGH);
  }

  /** The residual must have been assembled at u. */
  private Correction correct(Stage stage, List<double[]> u, double reduction) {
    DiscreteLoad load = residual.load(jacobian.operator().pureNeumann(), new Warnings(comm));
    List<double[]> forces = residual.of(stage, u, load).forces();
    if (!stage.isLinear() && !(Nodal.size(forces, partition) < 1e100)) { // a solver would overflow
      return new Correction(Nodal.zeros(u), Double.POSITIVE_INFINITY, 1);
    }
    List<double[]> fixedValues = new ArrayList<>();
    for (LocalSystem local : jacobian.operator().system().locals()) {
      double[] lacking = Select.at(u.get(fixedValues.size()), local.fixed());
      Vectors.combine(1, load.rightHandSide().fixedValues().get(fixedValues.size()), -1, lacking);
      fixedValues.add(lacking);
    }
    boolean keepsFixed =
        Nodal.sizeOfAll(fixedValues, comm)
            <= 1e-14 * Nodal.sizeOfAll(load.rightHandSide().fixedValues(), comm);
    LinearSolver.Solved solved =
        stage.isLinear() && stage.rate() > 0 && keepsFixed && jacobian.operator().shift().isNone()
            ? jacobian.solveInSeries(forces, reduction)
            : jacobian.solve(forces, fixedValues, reduction);
    List<Double> residuals = solved.convergence().residuals();
    return new Correction(
        solved.values(),
        Nodal.size(solved.values(), partition),
        residuals.isEmpty() ? ROUNDING : Math.min(reduction, residuals.get(residuals.size() - 1)));
  }

  private double distance(List<double[]> u, List<double[]> v) {
    return Nodal.size(Nodal.combination(1, u, -1, v), partition);
  }

  private String describe(Correction last) {
    return "after %s steps, the nonlinear iteration still corrects u by %s at %s%s"
        .formatted(
            corrections.size(),
            Text.number(last.size),
            Nodal.placeOfGreatest(last.values, partition),
            invalid.isEmpty() ? "" : ". Its steps were held back by " + invalid);
  }
}
