package trowel.internal.physics.heat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import trowel.internal.comm.SparseExchange;
import trowel.internal.discretization.CellMatrix;
import trowel.internal.discretization.DiscreteGeometry;
import trowel.internal.discretization.DiscreteLoad;
import trowel.internal.discretization.DiscreteOperator;
import trowel.internal.discretization.Discretization;
import trowel.internal.discretization.JumpUnknowns;
import trowel.internal.discretization.PureNeumann;
import trowel.internal.fem.assembly.DiffusionAssembler;
import trowel.internal.fem.assembly.Linearization;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.krylov.Vectors;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.partition.Warnings;
import trowel.internal.physics.diffusion.TrueResidual;
import trowel.internal.problem.HeatPhysics;
import trowel.internal.problem.HeatPhysics.Datum;
import trowel.internal.problem.Material;
import trowel.internal.util.InputException;

/**
 * Assembles the residual of a {@link Stage}. It assembles again only the terms whose data have
 * changed, or read u. Every method is collective.
 */
final class StageResidual {
  /** Why the data have no valid value in a subdomain. */
  private record Fault(int subdomain, String message) {}

  private final DiscreteGeometry geometry;
  private final Partition partition;
  private final HeatContent content;
  private final DiffusionAssembler assembler;

  /** The version of each datum that has been assembled. */
  private final Map<Datum, Object> versions = new EnumMap<>(Datum.class);

  private final List<CellMatrix> cells = new ArrayList<>();
  private final List<DiffusionAssembler.Totals> totals = new ArrayList<>();
  private List<DiffusionAssembler.Load> inCells = List.of();
  private List<DiscreteGeometry.LocalData> fixed = List.of();
  private List<DiscreteGeometry.LocalData> natural = List.of();
  private List<double[]> stored = List.of();

  StageResidual(DiscreteGeometry geometry, HeatContent content) {
    this.geometry = geometry;
    this.content = content;
    partition = geometry.partition();
    assembler = new DiffusionAssembler(partition.dimension());
  }

  /**
   * Assembles at u. If data that read u have no valid value there, it returns the message, which is
   * the same on every rank.
   */
  Optional<String> assemble(Stage stage, List<double[]> u) {
    HeatPhysics data = stage.data();
    if (isStale(data, Datum.FIXED_VALUES)) {
      fixed = geometry.evaluate(data);
      noteVersions(data, Datum.FIXED_VALUES);
      if (!data.readsSolution(Datum.TRANSFER) && !data.readsSolution(Datum.INFLOW)) {
        natural = fixed;
        noteVersions(data, Datum.TRANSFER, Datum.INFLOW);
      }
    }
    List<Fault> faults = new ArrayList<>();
    try {
      assembleOwn(stage, u);
    } catch (InputException e) {
      if (stage.isLinear()) {
        throw e;
      }
      versions.keySet().retainAll(Set.of(Datum.FIXED_VALUES));
      faults.add(new Fault(partition.subdomains().get(0).id(), String.valueOf(e.getMessage())));
    }
    return stage.isLinear()
        ? Optional.empty()
        : new SparseExchange<Fault>(
                partition.comm(),
                (fault, out) -> out.putInt(fault.subdomain).putText(fault.message),
                in -> new Fault(in.getInt(), in.getText()))
            .toAll(faults).stream()
                .min(Comparator.comparingInt(Fault::subdomain))
                .map(Fault::message);
  }

  /** Returns H(u) - H(start), as last assembled. */
  List<double[]> stored() {
    return stored;
  }

  /** Returns the loads, as last assembled. A problem that nothing holds has them balanced. */
  DiscreteLoad load(Optional<PureNeumann> pureNeumann, Warnings warnings) {
    return DiscreteLoad.of(
        partition.comm(),
        pureNeumann,
        localData(natural.stream().map(DiscreteGeometry.LocalData::materials).toList()),
        inCells.stream()
            .map(own -> new DiffusionAssembler.Load(own.values().clone(), 0, own.source()))
            .toList(),
        warnings);
  }

  /** Returns the residual at the u that was last assembled. It is not collective. */
  TrueResidual of(Stage stage, List<double[]> u, DiscreteLoad load) {
    List<double[]> loads = load.besidesRobin();
    if (stage.rate() > 0) {
      loads =
          Nodal.combination(
              stage.rate(), Nodal.combination(1, stage.carried(), -1, stored), 1, loads);
    }
    return TrueResidual.of(cells, load.boundaries(), u, loads);
  }

  /** Returns the steady problem that has these terms, with the system of a solver. */
  Discretization problem(HeatPhysics data, DiscreteOperator jacobian, Warnings warnings) {
    var operator =
        new DiscreteOperator(
            jacobian.system(),
            cells,
            jacobian.shift(),
            jacobian.pureNeumann(),
            totals,
            jacobian.measure());
    return new Discretization(
        geometry.with(data, localData(geometry.evaluator().materials(data))),
        operator,
        load(jacobian.pureNeumann(), warnings));
  }

  private List<DiscreteGeometry.LocalData> localData(List<List<Material>> materials) {
    return IntStream.range(0, fixed.size())
        .mapToObj(
            i ->
                new DiscreteGeometry.LocalData(
                    materials.get(i),
                    natural.get(i).boundary().with(fixed.get(i).boundary().dirichlet())))
        .toList();
  }

  private void assembleOwn(Stage stage, List<double[]> u) {
    HeatPhysics data = stage.data();
    List<List<Material>> materials = new ArrayList<>();
    for (List<Material> own : geometry.evaluator().materials(data.readingSolution())) {
      Linearization at = new Linearization(space(materials.size()), u.get(materials.size()));
      materials.add(stage.isLinear() ? own : own.stream().map(at::of).toList());
    }
    if (isStale(data, Datum.COEFFICIENTS) || isStale(data, Datum.SOURCE)) {
      inCells =
          geometry
              .evaluator()
              .withPointSources(data, assembleCells(materials, isStale(data, Datum.COEFFICIENTS)));
    }
    if (isStale(data, Datum.TRANSFER) || isStale(data, Datum.INFLOW)) {
      natural = geometry.evaluator().evaluate(materials);
    }
    noteVersions(data, Datum.values());
    stored = stage.rate() > 0 ? content.change(stage.storage(), stage.start(), u) : List.of();
  }

  private List<DiffusionAssembler.Load> assembleCells(
      List<List<Material>> materials, boolean withMatrix) {
    List<DiffusionAssembler.Load> loads = new ArrayList<>();
    if (withMatrix) {
      cells.clear();
      totals.clear();
    }
    for (List<Material> own : materials) {
      Subdomain subdomain = partition.subdomains().get(loads.size());
      JumpUnknowns jumps = geometry.coupling().jumps(loads.size());
      if (withMatrix) {
        DiffusionAssembler.Volume volume =
            jumps.extend(
                assembler.assemble(
                    subdomain.space(), own, subdomain.piece().lattice().isPresent()));
        cells.add(CellMatrix.of(assembler, subdomain.space(), own, volume));
        totals.add(volume.totals());
        loads.add(new DiffusionAssembler.Load(volume.load(), 0, volume.totals().source()));
      } else {
        loads.add(
            jumps.extend(uniformOrAssembled(subdomain.space(), own, totals.get(loads.size()))));
      }
    }
    return loads;
  }

  /** A source that is the same in all cells only scales the integrals of the basis. */
  private DiffusionAssembler.Load uniformOrAssembled(
      FunctionSpace space, List<Material> materials, DiffusionAssembler.Totals own) {
    double source = materials.get(0).source().constant().orElse(Double.NaN);
    if (!Double.isFinite(source)
        || materials.stream()
            .anyMatch(each -> each.source().constant().orElse(Double.NaN) != source)) {
      return assembler.load(space, materials);
    }
    double[] values = own.integrals().clone();
    Vectors.scale(source, values);
    return new DiffusionAssembler.Load(values, 0, Vectors.sum(values));
  }

  private boolean isStale(HeatPhysics data, Datum datum) {
    return data.readsSolution(datum) || !data.version(datum).equals(versions.get(datum));
  }

  private void noteVersions(HeatPhysics data, Datum... assembled) {
    Stream.of(assembled).forEach(datum -> versions.put(datum, data.version(datum)));
  }

  private FunctionSpace space(int local) {
    return partition.subdomains().get(local).space();
  }
}
