package trowel.internal.physics.diffusion;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import trowel.internal.adapt.AdaptSettings;
import trowel.internal.comm.Communicator;
import trowel.internal.discretization.DiscreteGeometry;
import trowel.internal.discretization.Discretization;
import trowel.internal.driver.Case;
import trowel.internal.driver.Driver;
import trowel.internal.driver.FlowBalance;
import trowel.internal.driver.MeshSequence;
import trowel.internal.driver.Probes;
import trowel.internal.driver.ProblemSummary;
import trowel.internal.driver.RankSolution;
import trowel.internal.driver.Result;
import trowel.internal.driver.Stopwatch;
import trowel.internal.fem.assembly.RaviartThomasField;
import trowel.internal.mortar.settings.MortarSettings;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.partition.Warnings;
import trowel.internal.solver.SolverSettings;

/** Solves -div(a grad u) + b u = f, on one mesh or on many. */
final class DiffusionDriver implements Driver {

  @Override
  public ProblemSummary check(Case input, Communicator comm) {
    Stopwatch watch = new Stopwatch(comm);
    Partition partition = new NestedIteration(input, comm, watch).meshes.partition();
    Probes unused = Probes.of(input, partition);
    while (partition.refine() < input.refine()) {
      partition = partition.refined();
    }
    Warnings warnings = new Warnings(comm);
    Discretization problem =
        new MeshSequence(input, partition, watch)
            .discretize(DiscreteGeometry.Purpose.SOLUTION, warnings);
    warnings.log();
    return ProblemSummary.of(problem);
  }

  @Override
  public RankSolution solve(Case input, Communicator comm, Stopwatch watch) {
    NestedIteration iteration = new NestedIteration(input, comm, watch);
    MeshSequence meshes = iteration.meshes;
    Probes probes = Probes.of(input, meshes.partition()); // a bad probe is refused before the solve
    iteration.refineUniformly();
    AdaptSettings adapt = input.adapt();
    SolverSettings.Method method = input.solver().method();
    AdaptiveLoop.Outcome adapted =
        adapt == null ? null : new AdaptiveLoop(iteration, adapt, method.isCascadic(), watch).run();
    LevelSolution solution = adapted == null ? iteration.solve(true) : adapted.solution();
    if (adapted == null && input.hasMeshHierarchy()) {
      meshes.record(solution.level(null));
    }
    if (!meshes.levels().isEmpty()) {
      probes = Probes.of(input, meshes.partition());
    }
    return results(input, solution, probes, meshes.levels(), adapted);
  }

  private static RankSolution results(
      Case input,
      LevelSolution solution,
      Probes probes,
      List<Result.Level> levels,
      AdaptiveLoop.@Nullable Outcome adapted) {
    solution.warnOfErrorAbove(
        adapted == null
            ? 0.01 * solution.norm()
            : 0.5 * AdaptiveLoop.inEnergy(solution, adapted.estimate()));
    solution.warnings().log();
    Partition partition = solution.problem().partition();
    List<double[]> values = solution.values();
    ProblemSummary summary = ProblemSummary.of(solution.problem());
    FlowBalance flows =
        PartBalances.of(
            solution, summary, input.mortar().crossPoints() != MortarSettings.CrossPoints.FREE);
    IntFunction<Supplier<Map<String, double[]>>> cellFields =
        i ->
            cellFields(
                partition.subdomains().get(i),
                values.get(i),
                adapted == null ? null : adapted.estimate().ofCells(i),
                solution.convergence().stop().converged());
    var quantities =
        new Result.Quantities(
            solution.energy(),
            flows.minimum(),
            flows.maximum(),
            probes.read(partition.subdomains(), values),
            solution.reactions().boundaryFlux(),
            levels.isEmpty() ? solution.errors() : levels.get(levels.size() - 1).error());
    return new RankSolution(
        new Result(
            summary,
            solution.coarseSize(),
            solution.convergence(),
            quantities,
            flows,
            levels,
            adapted == null ? null : adapted.end(),
            Map.of(),
            solution.warnings().list()),
        RankSolution.Local.all(partition, values, cellFields));
  }

  private static Supplier<Map<String, double[]>> cellFields(
      Subdomain subdomain, double[] values, double @Nullable [] indicators, boolean converged) {
    return () -> {
      Map<String, double[]> fields = new LinkedHashMap<>();
      if (subdomain.space().element().isMixed()) {
        RaviartThomasField mixed =
            RaviartThomasField.of(subdomain.space(), subdomain.materials(), values);
        fields.put("cell_u", mixed.values());
        fields.put("flux", mixed.flows());
      }
      if (!converged) {
        double[] ones = new double[subdomain.mesh().cells().count()];
        Arrays.fill(ones, 1);
        fields.put("not_converged", ones);
      }
      if (indicators != null) {
        fields.put("indicator", indicators);
      }
      return fields;
    };
  }
}
