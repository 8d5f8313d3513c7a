package trowel.internal.adapt;

import java.util.ArrayList;
import java.util.List;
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
import trowel.internal.estimate.SkinTraces;
import trowel.internal.mesh.Notes;
import trowel.internal.mesh.Zones;
import trowel.internal.util.InputException;

/**
 * An estimate of the error in the energy norm.
 *
 * @param indicators of each of this rank's subdomains
 * @param sensitivities likewise, of the facets of its skin
 */
public record Estimate(
    double total, List<LocalEstimate.Indicators> indicators, List<double[]> sensitivities) {
  /** Collective. */
  public static Estimate of(
      Estimator estimator, Discretization problem, List<double[]> values, Forces forces) {
    Partition partition = problem.partition();
    BareFacets bare = new BareFacets(partition.dimension());
    List<LocalEstimate> locals = new ArrayList<>();
    List<SkinTraces> traces = new ArrayList<>();
    List<Misfits> misfits = new ArrayList<>();
    for (Subdomain subdomain : partition.subdomains()) {
      int i = locals.size();
      CellResiduals cells =
          new CellResiduals(
              subdomain.space(), partition.element(), subdomain.materials(), values.get(i));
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
    List<LocalEstimate.Indicators> indicators = new ArrayList<>();
    Sums sum = new Sums(1);
    for (Notes.Copies others : new Seams(partition).compare(notes)) {
      LocalEstimate.Indicators own = locals.get(indicators.size()).finish(others);
      indicators.add(own);
      sum.add(0, DoubleStream.of(own.squares()).sum());
    }
    double total = Math.sqrt(sum.totals(partition.comm())[0]);
    if (!Double.isFinite(total)) {
      throw new InputException(
          "the error estimate is beyond the range of floating-point numbers; choose other units");
    }
    return new Estimate(total, indicators, misfits.stream().map(Misfits::sensitivities).toList());
  }

  /** Of each cell of one of this rank's subdomains. */
  public double[] ofCells(int local) {
    return DoubleStream.of(indicators.get(local).squares()).map(Math::sqrt).toArray();
  }
}
