package trowel.internal.physics.heat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.comm.Communicator;
import trowel.internal.expression.TimeSignals;
import trowel.internal.partition.Partition;
import trowel.internal.problem.HeatPhysics;
import trowel.internal.util.Bounds;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/**
 * Steps in time by the two-stage method of Alexander, "Diagonally implicit Runge-Kutta methods for
 * stiff O.D.E.'s", 1977. It is L-stable and of the second order, and both stages have one matrix.
 * With g = 1 - sqrt(1/2):
 *
 * <pre>
 *   H(U) - H(u) = g h F(U, t + g h)
 *   H(V) - H(u) = (1 - g) / g (H(U) - H(u)) + g h F(V, t + h)</pre>
 *
 * <p>V is the new value. The error is estimated as its distance from the line through u and U.
 * Where that is too large, its stiff part is filtered out by one more solve, as in Hairer and
 * Wanner, "Solving Ordinary Differential Equations II", IV.8. No stage reads the data at the start
 * of a step, so they may jump there. Every method is collective.
 */
final class TimeStepper {
  private static final double G = 1 - Math.sqrt(0.5);

  /**
   * The most steps of the nonlinear iteration in one stage. A shorter time step is then cheaper.
   */
  private static final int MOST_STEPS = 25;

  /** The most attempts at one step. */
  private static final int ATTEMPTS = 20;

  private final HeatModel model;
  private final StageSolver solver;
  private final Communicator comm;
  private final double tolerance;
  private final boolean choosesSteps;
  private final StepLengths lengths;
  private TimeState state;

  /**
   * The heat that the initial data have beyond their values at the unknowns. The first step brings
   * it in.
   */
  private List<double[]> excess;

  /** An estimate of du/dt, for the first guess. */
  private List<double[]> slope;

  private Stage last;
  private int accepted;
  private int rejected;

  TimeStepper(
      HeatModel model,
      TimeState start,
      List<double[]> excess,
      double tolerance,
      OptionalDouble step) {
    this.model = model;
    this.excess = excess;
    this.tolerance = tolerance;
    solver = model.solver;
    comm = model.partition.comm();
    choosesSteps = step.isEmpty();
    lengths = new StepLengths(step, start.nextStep(), G);
    state = start;
    slope = Nodal.zeros(excess);
    last = Stage.steady(model.physics.at(start.time()));
  }

  /** Returns the state at time 0. */
  static TimeState start(List<double[]> values, double end, Partition partition) {
    return new TimeState(0, end / 16, Nodal.range(values, partition), 0, values);
  }

  /** Returns the first stage of a step of the proposed length. */
  static Stage firstStage(HeatPhysics physics, TimeState state) {
    HeatPhysics data = physics.at(state.time() + G * state.nextStep());
    return new Stage(
        data, data, 1 / (G * state.nextStep()), state.values(), Nodal.zeros(state.values()));
  }

  TimeState state() {
    return state;
  }

  /** The equation that the present values solve. After a step, its residual is left assembled. */
  Stage lastStage() {
    return last;
  }

  Map<String, Object> counts() {
    Map<String, Object> counts = new LinkedHashMap<>();
    counts.put("time_steps", accepted);
    counts.put("rejected_steps", rejected);
    return counts;
  }

  /** Makes one step towards a stop. Returns why it could not, if so. */
  Optional<String> step(double stop, DoubleFunction<HeatPhysics> data, TimeSignals signals) {
    Optional<String> failure = Optional.empty();
    for (int attempt = 0;
        attempt < ATTEMPTS && solver.jacobian.slowest().stop().converged();
        attempt++) {
      StepLengths.Step step = lengths.next(state.time(), stop, signals);
      if (attempt > 0 && step.length() < 10 * signals.resolution()) {
        break;
      }
      try {
        failure = attempt(step, data, signals.resolution());
      } catch (InputException e) {
        throw new InputException(
            "%s (in the step from t = %s to %s)"
                .formatted(e.getMessage(), Text.number(state.time()), Text.number(step.to())));
      }
      if (failure.isEmpty()) {
        return failure;
      }
      rejected++;
    }
    return Optional.of(
        "no step from t = %s succeeds, however short: %s"
            .formatted(Text.number(state.time()), failure.orElse("")));
  }

  private Optional<String> attempt(
      StepLengths.Step step, DoubleFunction<HeatPhysics> data, double resolution) {
    double h = step.length();
    List<double[]> u = state.values();
    HeatPhysics middle = data.apply(state.time() + h / 2);
    Stage first = new Stage(data.apply(state.time() + G * h), middle, 1 / (G * h), u, excess);
    StageSolver.Outcome early = solve(first, Nodal.combination(G * h, slope, 1, u), u);
    if (early.failure().isPresent()) {
      lengths.reject(6);
      return early.failure();
    }
    List<double[]> gain =
        Nodal.combination(1, model.content.change(middle, u, early.u()), -1, excess);
    // The data are read just before the end, so that a switch there belongs to the next step.
    Stage second =
        new Stage(
            data.apply(step.to() - Math.min(resolution, h / 4)),
            middle,
            first.rate(),
            u,
            Nodal.combination((1 - G) / G, gain, 1, excess));
    List<double[]> line = Nodal.combination(1 / G, early.u(), 1 - 1 / G, u);
    StageSolver.Outcome late = solve(second, line, early.u());
    Optional<String> failure = late.failure().or(() -> solver.residual.assemble(second, late.u()));
    if (failure.isPresent()) {
      lengths.reject(6);
      return failure;
    }
    List<double[]> stored = Nodal.combination(1, solver.residual.stored(), -1, excess);
    // A long step that fails still shows how far u will vary.
    double[] range = Bounds.union(state.range(), Nodal.range(late.u(), model.partition));
    state = new TimeState(state.time(), state.nextStep(), range, state.storedHeat(), u);
    double allowed =
        tolerance * (range[1] - range[0])
            + 1e-11 * Math.max(-range[0], range[1])
            + Double.MIN_NORMAL;
    List<double[]> error = Nodal.combination(1, late.u(), -1, line);
    if (choosesSteps && Nodal.size(error, model.partition) > allowed / 2) {
      error = filtered(Nodal.combination(first.rate(), stored, -first.rate() / G, gain));
    }
    double ratio = choosesSteps ? Nodal.size(error, model.partition) / allowed : 0;
    if (ratio > 1) {
      lengths.reject(ratio);
      return Optional.of(
          "its error stays above time.tolerance at "
              + Nodal.placeOfGreatest(error, model.partition));
    }
    lengths.accept(ratio);
    slope = Nodal.combination(1 / ((1 - G) * h), late.u(), -1 / ((1 - G) * h), early.u());
    excess = Nodal.zeros(u);
    state =
        new TimeState(
            step.to(),
            lengths.proposed(),
            range,
            state.storedHeat() + Nodal.sum(stored, comm),
            late.u());
    last = second;
    accepted++;
    model.ranges.read(second.data(), late.u());
    return Optional.empty();
  }

  private StageSolver.Outcome solve(Stage stage, List<double[]> guess, List<double[]> safe) {
    return solver.solve(
        stage, guess, safe, state.range()[1] - state.range()[0], MOST_STEPS, size -> {});
  }

  private List<double[]> filtered(List<double[]> forces) {
    return solver
        .jacobian
        .solve(
            forces,
            RightHandSide.of(solver.jacobian.operator().system(), forces).fixedValues(),
            0.03)
        .values();
  }
}
