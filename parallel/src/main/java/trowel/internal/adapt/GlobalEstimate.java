package trowel.internal.adapt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import trowel.internal.comm.ExactSums;
import trowel.internal.dd.recovery.MultiplierRecovery;
import trowel.internal.discretization.Discretization;
import trowel.internal.fem.assembly.FacetCoverage;
import trowel.internal.fem.assembly.OuterFacets;
import trowel.internal.fem.estimate.BoundaryResiduals;
import trowel.internal.fem.estimate.BoundaryTraces;
import trowel.internal.fem.estimate.CellResiduals;
import trowel.internal.fem.estimate.Estimator;
import trowel.internal.fem.estimate.LocalEstimate;
import trowel.internal.fem.estimate.RaviartThomasEstimate;
import trowel.internal.mesh.topology.HaloData;
import trowel.internal.mesh.topology.Zones;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.util.InputException;

/**
 * The error estimate of the whole model, in the energy norm or in L2.
 *
 * @param norm the same norm of the solution
 * @param indicators the indicators of each of this rank's subdomains
 * @param sensitivities for each of those subdomains, the sensitivity of each boundary facet
 */
public record GlobalEstimate(
    double total,
    double norm,
    boolean inL2,
    List<LocalEstimate.Indicators> indicators,
    List<double[]> sensitivities) {
  /** Estimates the error of a solution. Collective. */
  public static GlobalEstimate of(
      Estimator estimator,
      Discretization problem,
      List<double[]> values,
      MultiplierRecovery multipliers,
      double energyNorm) {
    Partition partition = problem.partition();
    if (partition.element().isMixed()) {
      return ofMixed(problem, values, estimator == Estimator.SUPERCONVERGENCE_L2, energyNorm);
    }
    OuterFacets outer = new OuterFacets(partition.dimension(), 1);
    List<LocalEstimate> locals = new ArrayList<>();
    List<BoundaryTraces> traces = new ArrayList<>();
    List<BoundaryResiduals> residuals = new ArrayList<>();
    for (Subdomain subdomain : partition.subdomains()) {
      int i = locals.size();
      CellResiduals cells =
          new CellResiduals(
              subdomain.space(), problem.geometry().data().get(i).materials(), values.get(i));
      locals.add(estimator.localEstimate(cells));
      traces.add(cells.traces());
      FacetCoverage coverage = problem.coverage().get(i);
      Zones zones = problem.geometry().evaluator().zones(subdomain.part());
      var facets =
          outer.of(subdomain.mesh(), zones, problem.geometry().data().get(i).materials(), coverage);
      residuals.add(BoundaryResiduals.onBoundary(traces.get(i), outer, facets, coverage));
    }
    InterfaceResiduals.addTo(residuals, traces, problem, multipliers);

    List<HaloData> haloData =
        IntStream.range(0, locals.size())
            .mapToObj(i -> locals.get(i).haloData(residuals.get(i)))
            .toList();
    var indicators = finish(partition, haloData, (i, others) -> locals.get(i).finish(others));
    return new GlobalEstimate(
        total(indicators, partition),
        energyNorm,
        false,
        indicators,
        residuals.stream().map(BoundaryResiduals::sensitivities).toList());
  }

  private static GlobalEstimate ofMixed(
      Discretization problem, List<double[]> values, boolean inL2, double energyNorm) {
    Partition partition = problem.partition();
    List<RaviartThomasEstimate> locals = new ArrayList<>();
    ExactSums norm = new ExactSums(1);
    for (Subdomain s : partition.subdomains()) {
      locals.add(
          new RaviartThomasEstimate(
              s.space(),
              s.piece().hanging(),
              problem.geometry().data().get(locals.size()).materials(),
              values.get(locals.size()),
              inL2));
      norm.add(0, locals.get(locals.size() - 1).normSquared());
    }
    List<HaloData> haloData = locals.stream().map(RaviartThomasEstimate::haloData).toList();
    var indicators = finish(partition, haloData, (i, others) -> locals.get(i).finish(others));
    return new GlobalEstimate(
        total(indicators, partition),
        inL2 ? normWithoutOffset(norm.totals(partition.comm())[0], values, partition) : energyNorm,
        inL2,
        indicators,
        Collections.nCopies(locals.size(), new double[0]));
  }

  /** The L2 norm, but no more than that of a function ten times the range of the values. */
  private static double normWithoutOffset(
      double squared, List<double[]> values, Partition partition) {
    var own = values.stream().flatMapToDouble(DoubleStream::of).summaryStatistics();
    double greatest = ExactSums.max(own.getMax(), partition.comm());
    double least = -ExactSums.max(-own.getMin(), partition.comm());
    double level = Math.max(Math.abs(least), Math.abs(greatest));
    return Math.sqrt(squared)
        * (level > 10 * (greatest - least) ? 10 * (greatest - least) / level : 1);
  }

  private static List<LocalEstimate.Indicators> finish(
      Partition partition,
      List<HaloData> haloData,
      BiFunction<Integer, HaloData.Copies, LocalEstimate.Indicators> local) {
    List<HaloData.Copies> others = new HaloExchange(partition).compare(haloData);
    return IntStream.range(0, haloData.size())
        .mapToObj(i -> local.apply(i, others.get(i)))
        .toList();
  }

  private static double total(List<LocalEstimate.Indicators> indicators, Partition partition) {
    ExactSums sum = new ExactSums(1);
    indicators.forEach(own -> sum.add(0, DoubleStream.of(own.squares()).sum()));
    double total = Math.sqrt(sum.totals(partition.comm())[0]);
    if (!Double.isFinite(total)) {
      throw new InputException(
          "the error estimate is beyond the range of floating-point numbers; choose other units");
    }
    return total;
  }

  /** Returns the indicator of each cell of one of this rank's subdomains. */
  public double[] ofCells(int local) {
    return DoubleStream.of(indicators.get(local).squares()).map(Math::sqrt).toArray();
  }
}
