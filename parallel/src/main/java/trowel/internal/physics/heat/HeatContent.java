package trowel.internal.physics.heat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.discretization.DiscreteGeometry;
import trowel.internal.discretization.MortarCoupling;
import trowel.internal.fem.assembly.CellAssembler;
import trowel.internal.fem.assembly.HeatChange;
import trowel.internal.fem.assembly.Linearization;
import trowel.internal.fem.assembly.NodalSampling;
import trowel.internal.fem.form.BilinearForm;
import trowel.internal.fem.form.LinearForm;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.problem.ComputedField;
import trowel.internal.problem.FieldSampler;
import trowel.internal.problem.HeatPhysics;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;

/**
 * Assembles changes of the heat content, which is the integral of the capacity over u, tested with
 * each basis function.
 */
final class HeatContent {
  private final Partition partition;
  private final MortarCoupling coupling;
  private final CellAssembler assembler;
  private List<SymmetricMatrix> masses = List.of();
  private @Nullable Object version;

  HeatContent(DiscreteGeometry geometry) {
    partition = geometry.partition();
    coupling = geometry.coupling();
    assembler = new CellAssembler(partition.dimension());
  }

  /** Returns H(to) - H(from). */
  List<double[]> change(HeatPhysics data, List<double[]> from, List<double[]> to) {
    if (data.readsSolution(HeatPhysics.Datum.CAPACITY)) {
      return integrate(data, from, (i, storage) -> new Linearization(space(i), to.get(i)).field());
    }
    if (!data.version(HeatPhysics.Datum.CAPACITY).equals(version)) {
      masses = IntStream.range(0, from.size()).mapToObj(i -> mass(i, capacities(data, i))).toList();
      version = data.version(HeatPhysics.Datum.CAPACITY);
    }
    List<double[]> change = Nodal.combination(1, to, -1, from);
    for (int i = 0; i < change.size(); i++) {
      masses.get(i).multiply(change.get(i).clone(), change.get(i));
      Arrays.fill(change.get(i), space(i).size(), change.get(i).length, 0);
    }
    return change;
  }

  /** Returns the heat that the initial data have beyond some values. */
  List<double[]> excess(HeatPhysics data, List<double[]> values) {
    return integrate(data, values, (i, storage) -> storage.initial());
  }

  /** Returns the initial data at the unknowns. */
  List<double[]> initial(HeatPhysics data) {
    List<double[]> values = new ArrayList<>();
    PointBatch points = new PointBatch();
    FieldSampler sampler = new FieldSampler(partition.dimension());
    for (Subdomain subdomain : partition.subdomains()) {
      double[] u = new double[subdomain.space().size()];
      double[] positions = subdomain.space().positions(subdomain.mesh().coordinates());
      List<HeatPhysics.Storage> zones = storage(data, values.size());
      NodalSampling.byZone(subdomain.space())
          .forEach(
              (zone, set) -> {
                ScalarField given = zones.get(zone).initial();
                int[] dofs = set.stream().toArray();
                var checked =
                    new ComputedField(
                        given.origin(), false, (at, out) -> sampler.evaluate(given, at, out));
                double[] sampled =
                    NodalSampling.sample(
                        checked, partition.dimension(), positions, u, dofs, points);
                IntStream.range(0, dofs.length).forEach(k -> u[dofs[k]] = sampled[k]);
              });
      values.add(coupling.jumps(values.size()).extend(u));
    }
    return values;
  }

  /** Returns the capacity of each zone of a subdomain, which may read u. */
  List<ScalarField> capacities(HeatPhysics data, int local) {
    return storage(data, local).stream()
        .map(each -> HeatChange.checked(partition.dimension(), each.capacity()))
        .toList();
  }

  private SymmetricMatrix mass(int local, List<ScalarField> capacities) {
    return assembler.matrix(space(local), zone -> BilinearForm.mass(capacities.get(zone)));
  }

  private List<double[]> integrate(
      HeatPhysics data,
      List<double[]> from,
      BiFunction<Integer, HeatPhysics.Storage, ScalarField> to) {
    List<double[]> changes = new ArrayList<>();
    for (double[] u : from) {
      int i = changes.size();
      ScalarField start = new Linearization(space(i), u).field();
      List<LinearForm> forms =
          storage(data, i).stream()
              .map(
                  each ->
                      LinearForm.load(
                          HeatChange.of(
                              partition.dimension(), each.capacity(), start, to.apply(i, each))))
              .toList();
      changes.add(coupling.jumps(i).extend(assembler.vector(space(i), forms::get)));
    }
    return changes;
  }

  private List<HeatPhysics.Storage> storage(HeatPhysics data, int local) {
    PartInfo part = partition.parts().get(partition.subdomains().get(local).part());
    return IntStream.range(0, part.zones().cells().size())
        .mapToObj(zone -> data.readingSolution().storage(partition.dimension(), part, zone))
        .toList();
  }

  private FunctionSpace space(int local) {
    return partition.subdomains().get(local).space();
  }
}
