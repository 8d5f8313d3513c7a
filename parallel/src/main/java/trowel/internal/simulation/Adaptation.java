package trowel.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import trowel.internal.adapt.AdaptSettings;
import trowel.internal.adapt.Estimate;
import trowel.internal.adapt.Refiner;
import trowel.internal.algebra.Guess;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.comm.Sums;
import trowel.internal.decomposition.Discretization;
import trowel.internal.decomposition.Partition;
import trowel.internal.decomposition.Warnings;
import trowel.internal.element.Space;
import trowel.internal.util.Text;

/** The loop of solving, estimating, marking and refining. Every method is collective. */
final class Adaptation {
  /** An estimate below this, times the norm of the solution in the diagonal, is rounding error. */
  private static final double ROUNDING = 1e-13;

  /** The last level, and why it is the last. */
  record Outcome(Pass pass, Estimate estimate, List<Result.Level> levels, AdaptSettings.End end) {}

  private final Case input;
  private final AdaptSettings settings;
  private final Stopwatch watch;
  private final List<Result.Level> levels = new ArrayList<>();
  private Partition partition;
  private Guess guess = Guess.NONE;
  private double gain;

  Adaptation(Case input, AdaptSettings settings, Partition first, Stopwatch watch) {
    this.input = input;
    this.settings = settings;
    this.watch = watch;
    partition = first;
  }

  /** Only the warnings about the last mesh are told. */
  Outcome run() {
    Optional<Outcome> outcome = Optional.empty();
    while (outcome.isEmpty()) {
      Heap.tidy();
      outcome = level();
    }
    Outcome last = outcome.get();
    if (settings.tolerance() > 0 && last.end != AdaptSettings.End.TOLERANCE) {
      shortfall(last).ifPresent(last.pass.warnings()::add);
    }
    return last;
  }

  /** Empty if there is a next level. Nothing else of this one is then kept. */
  private Optional<Outcome> level() {
    long start = System.nanoTime();
    watch.setPrefix("level " + levels.size() + ": ");
    Warnings warnings = new Warnings(partition.comm());
    Discretization problem = Pass.discretize(input, partition, warnings, watch);
    Pass pass = Pass.solve(input, problem, guess, warnings, watch);
    double seconds = (System.nanoTime() - start) / 1e9;
    Estimate estimate =
        Estimate.of(settings.estimator(), problem, pass.values(), pass.balance().forces());
    levels.add(Result.Level.of(pass, OptionalDouble.of(estimate.total()), seconds));
    Optional<AdaptSettings.End> end = reason(pass, estimate);
    if (end.isEmpty()) {
      watch.enter(Phase.MESH, "refining, at an estimate of " + Text.number(estimate.total()));
      end = refine(pass, estimate);
    }
    watch.enter(end.isEmpty() ? Phase.MESH : Phase.OUTPUT);
    return end.map(why -> new Outcome(pass, estimate, levels, why));
  }

  private Optional<AdaptSettings.End> reason(Pass pass, Estimate estimate) {
    AdaptSettings.End end = null;
    if (!pass.convergence().stop().converged()) {
      end = AdaptSettings.End.SOLVER;
    } else if (estimate.total() < settings.tolerance() * norm(pass)) {
      end = AdaptSettings.End.TOLERANCE;
    } else if (estimate.total() <= noise(pass)) {
      end = AdaptSettings.End.ROUNDING;

    } else if (levels.size() > settings.maxLevels()) {
      end = AdaptSettings.End.MAX_LEVELS;
    }
    return Optional.ofNullable(end);
  }

  /** Moves on to the next mesh, or tells why there is none. */
  private Optional<AdaptSettings.End> refine(Pass pass, Estimate estimate) {
    long unknowns = pass.problem().unknowns();
    Refiner.Step step =
        new Refiner(settings, partition, estimate).refine(unknowns, gain).orElse(null);
    if (step == null || step.unknowns() == unknowns) {
      return Optional.of(
          step == null ? AdaptSettings.End.MAX_UNKNOWNS : AdaptSettings.End.ROUNDING);
    }
    Partition coarse = partition;
    partition = coarse.next(step.grown());
    gain = step.gain();
    if (settings.iterationError() > 0) {
      double expected =
          estimate.total()
              * Math.pow((double) unknowns / step.unknowns(), 1.0 / coarse.dimension());
      List<double[]> atVertices = each(coarse, pass.values(), Space::atVertices);
      List<double[]> values = partition.transferFrom(coarse.placement()).prolong(atVertices);
      guess =
          new Guess(
              each(partition, values, Space::fromVertices), settings.iterationError() * expected);
    }
    return Optional.empty();
  }

  private static List<double[]> each(
      Partition partition, List<double[]> values, BiFunction<Space, double[], double[]> map) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> map.apply(partition.subdomains().get(i).space(), values.get(i)))
        .toList();
  }

  private static double norm(Pass pass) {
    return Math.sqrt(Math.abs(pass.balance().energy()));
  }

  private double noise(Pass pass) {
    Sums sum = new Sums(1);
    for (int i = 0; i < pass.values().size(); i++) {
      LocalSystem local = pass.problem().system().locals().get(i);
      double[] u = pass.values().get(i);
      sum.add(
          0, IntStream.range(0, u.length).mapToDouble(k -> local.stiffness(k) * u[k] * u[k]).sum());
    }
    return ROUNDING * Math.sqrt(sum.totals(partition.comm())[0]);
  }

  private Optional<String> shortfall(Outcome last) {
    String cause =
        switch (last.end) {
          case MAX_UNKNOWNS -> "raise adapt.max_unknowns from " + settings.maxUnknowns();
          case MAX_LEVELS -> "raise adapt.max_levels from " + settings.maxLevels();
          case ROUNDING ->
              last.estimate.total() <= noise(last.pass)
                  ? null
                  : "the cells to split are as small as their coordinates allow, as at a very strong singularity";
          case TOLERANCE, SOLVER -> null;
        };
    return Optional.ofNullable(cause)
        .map(
            mend ->
                "adapt.tolerance is not met: the estimated error is %s of the solution's energy norm; %s"
                    .formatted(Text.number(last.estimate.total() / norm(last.pass)), mend));
  }
}
