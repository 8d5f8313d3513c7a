package trowel.internal.discretization;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.ExactSums;
import trowel.internal.fem.assembly.BoundaryTerms;
import trowel.internal.fem.assembly.DiffusionAssembler;
import trowel.internal.partition.Warnings;

/**
 * The third step of a discretization: the right-hand side for some sources and boundary values.
 *
 * @param besidesRobin the loads, but in a subdomain with a Robin boundary only those of the cells
 * @param boundaries the boundary terms of each of this rank's subdomains
 * @param sources the integral of the source over each of those subdomains
 * @param cellEnergy the energy in the condensed cells of a mixed element, which u' K u leaves out
 */
public record DiscreteLoad(
    RightHandSide rightHandSide,
    List<double[]> besidesRobin,
    List<BoundaryTerms> boundaries,
    List<Double> sources,
    double cellEnergy) {
  /** Adds the boundary data to the integrals over the cells, in place. Collective. */
  public static DiscreteLoad of(
      Communicator comm,
      Optional<PureNeumann> pureNeumann,
      List<DiscreteGeometry.LocalData> data,
      List<DiffusionAssembler.Load> inCells,
      Warnings warnings) {
    List<BoundaryTerms> boundaries =
        data.stream().map(DiscreteGeometry.LocalData::boundary).toList();
    List<double[]> loads = inCells.stream().map(DiffusionAssembler.Load::values).toList();
    List<double[]> besidesRobin = new ArrayList<>();
    ExactSums energy = new ExactSums(1);
    for (int i = 0; i < loads.size(); i++) {
      besidesRobin.add(boundaries.get(i).hasRobin() ? loads.get(i).clone() : loads.get(i));
      boundaries.get(i).addTo(loads.get(i));
      energy.add(0, inCells.get(i).energy());
    }
    pureNeumann.ifPresent(problem -> problem.balance(loads, warnings));
    return new DiscreteLoad(
        new RightHandSide(
            loads, boundaries.stream().map(terms -> terms.dirichlet().values()).toList(), true),
        besidesRobin,
        boundaries,
        inCells.stream().map(DiffusionAssembler.Load::source).toList(),
        energy.totals(comm)[0]);
  }
}
