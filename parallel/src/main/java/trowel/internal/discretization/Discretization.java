package trowel.internal.discretization;

import java.util.ArrayList;
import java.util.List;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.fem.assembly.DiffusionAssembler;
import trowel.internal.fem.assembly.FacetCoverage;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.partition.Warnings;
import trowel.internal.problem.Physics;

/**
 * One rank's share of a discrete problem, in three steps. Each step is collective, and can be made
 * anew without repeating the earlier ones.
 */
public record Discretization(
    DiscreteGeometry geometry, DiscreteOperator operator, DiscreteLoad load) {
  /** Assembles the operator and the load on a geometry, in one pass over the cells. */
  public static Discretization of(
      DiscreteGeometry geometry, List<DiscreteGeometry.LocalData> data, Warnings warnings) {
    return of(geometry, data, true, warnings);
  }

  /** Likewise, and says whether the system may have a {@link DefiniteShift}. */
  public static Discretization of(
      DiscreteGeometry geometry,
      List<DiscreteGeometry.LocalData> data,
      boolean mayShift,
      Warnings warnings) {
    List<DiffusionAssembler.Volume> volumes = DiscreteOperator.volumes(geometry, data);
    List<DiffusionAssembler.Load> loads =
        volumes.stream()
            .map(
                each ->
                    new DiffusionAssembler.Load(each.load(), each.energy(), each.totals().source()))
            .toList();
    DiscreteOperator operator = DiscreteOperator.of(geometry, data, volumes, mayShift);
    return new Discretization(
        geometry,
        operator,
        DiscreteLoad.of(
            geometry.partition().comm(),
            operator.pureNeumann(),
            data,
            geometry.evaluator().withPointSources(geometry.physics(), loads),
            warnings));
  }

  /** Keeps the operator, and takes the sources and boundary values of another equation. */
  public Discretization withLoadOf(Physics physics, Warnings warnings) {
    List<DiscreteGeometry.LocalData> data = geometry.dataOf(physics);
    DiffusionAssembler assembler = new DiffusionAssembler(partition().dimension());
    List<DiffusionAssembler.Load> loads = new ArrayList<>();
    for (Subdomain subdomain : partition().subdomains()) {
      int i = loads.size();
      loads.add(
          coupling().jumps(i).extend(assembler.load(subdomain.space(), data.get(i).materials())));
    }
    return new Discretization(
        geometry,
        operator,
        DiscreteLoad.of(partition().comm(), operator.pureNeumann(), data, loads, warnings));
  }

  public Partition partition() {
    return geometry.partition();
  }

  public List<FacetCoverage> coverage() {
    return geometry.coverage();
  }

  public MortarCoupling coupling() {
    return geometry.coupling();
  }

  public long unknowns() {
    return geometry.unknowns();
  }

  public MortarSystem system() {
    return operator.system();
  }

  public RightHandSide rightHandSide() {
    return load.rightHandSide();
  }
}
