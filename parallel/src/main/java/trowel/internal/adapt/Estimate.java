package trowel.internal.adapt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import trowel.internal.assembly.BareFacets;
import trowel.internal.assembly.Coverage;
import trowel.internal.comm.Sums;
import trowel.internal.continuity.Forces;
import trowel.internal.decomposition.Discretization;
import trowel.internal.decomposition.Partition;
import trowel.internal.decomposition.Subdomain;
import trowel.internal.estimate.CellResiduals;
import trowel.internal.estimate.Estimator;
import trowel.internal.estimate.LocalEstimate;
import trowel.internal.estimate.Misfits;
import trowel.internal.estimate.MixedEstimate;
import trowel.internal.estimate.SkinTraces;
import trowel.internal.mesh.Notes;
import trowel.internal.mesh.Zones;
import trowel.internal.util.InputException;

/**
 * An estimate of the error in the energy norm, or in L2.
 *
 * @param norm that of the solution
 * @param indicators of each of this rank's subdomains
 * @param sensitivities likewise, of the facets of its skin
 */
public record Estimate(
    double total,
    double norm,
    boolean inL2,
    List<LocalEstimate.Indicators> indicators,
    List<double[]> sensitivities) {
  /** Collective. */
  public static Estimate of(
      Estimator estimator,
      Discretization problem,
      List<double[]> values,
      Forces forces,
      double energyNorm) {
    Partition partition = problem.partition();
    if (partition.element().isMixed()) {
      return ofMixed(partition, values, estimator == Estimator.SUPERCONVERGENCE_L2, energyNorm);
    }
    BareFacets bare = new BareFacets(partition.dimension(), 1);
    List<LocalEstimate> locals = new ArrayList<>();
    List<SkinTraces> traces = new ArrayList<>();
    List<Misfits> misfits = new ArrayList<>();
    for (Subdomain subdomain : partition.subdomains()) {
      int i = locals.size();
      CellResiduals cells =
          new CellResiduals(subdomain.space(), subdomain.materials(), values.get(i));
      locals.add(estimator.begin(cells));
      traces.add(cells.traces());
      Coverage coverage = problem.coverage().get(i);
      Zones zones = partition.parts().get(subdomain.part()).zones();
      var facets = bare.of(subdomain.mesh(), zones, subdomain.materials(), coverage);
      misfits.add(Misfits.onBoundary(traces.get(i), bare, facets, coverage));
    }
    InterfaceMisfits.addTo(misfits, traces, problem, forces);

    List<Notes> notes =
        IntStream.range(0, locals.size())
            .mapToObj(i -> locals.get(i).notes(misfits.get(i)))
            .toList();
    var indicators = finish(partition, notes, (i, others) -> locals.get(i).finish(others));
    return new Estimate(
        total(indicators, partition),
        energyNorm,
        false,
        indicators,
        misfits.stream().map(Misfits::sensitivities).toList());
  }

  private static Estimate ofMixed(
      Partition partition, List<double[]> values, boolean inL2, double energyNorm) {
    List<MixedEstimate> locals = new ArrayList<>();
    Sums norm = new Sums(1);
    for (Subdomain s : partition.subdomains()) {
      locals.add(
          new MixedEstimate(
              s.space(), s.piece().hanging(), s.materials(), values.get(locals.size()), inL2));
      norm.add(0, locals.get(locals.size() - 1).normSquared());
    }
    List<Notes> notes = locals.stream().map(MixedEstimate::notes).toList();
    var indicators = finish(partition, notes, (i, others) -> locals.get(i).finish(others));
    return new Estimate(
        total(indicators, partition),
        inL2 ? Math.sqrt(norm.totals(partition.comm())[0]) : energyNorm,
        inL2,
        indicators,
        Collections.nCopies(locals.size(), new double[0]));
  }

  private static List<LocalEstimate.Indicators> finish(
      Partition partition,
      List<Notes> notes,
      BiFunction<Integer, Notes.Copies, LocalEstimate.Indicators> local) {
    List<Notes.Copies> others = new Seams(partition).compare(notes);
    return IntStream.range(0, notes.size()).mapToObj(i -> local.apply(i, others.get(i))).toList();
  }

  private static double total(List<LocalEstimate.Indicators> indicators, Partition partition) {
    Sums sum = new Sums(1);
    indicators.forEach(own -> sum.add(0, DoubleStream.of(own.squares()).sum()));
    double total = Math.sqrt(sum.totals(partition.comm())[0]);
    if (!Double.isFinite(total)) {
      throw new InputException(
          "the error estimate is beyond the range of floating-point numbers; choose other units");
    }
    return total;
  }

  /** Of each cell of one of this rank's subdomains. */
  public double[] ofCells(int local) {
    return DoubleStream.of(indicators.get(local).squares()).map(Math::sqrt).toArray();
  }
}
