package trowel.internal.physics.diffusion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import trowel.internal.comm.ExactSums;
import trowel.internal.discretization.DiscreteGeometry;
import trowel.internal.fem.assembly.BoundaryTerms;
import trowel.internal.fem.assembly.NodalSampling;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.partition.Warnings;
import trowel.internal.problem.HeatPhysics;
import trowel.internal.problem.Physics;
import trowel.internal.problem.PointBatch;

/**
 * Watches the limits of the data at the nodes, such as the ranges of tables, and warns once of each
 * that a solution has passed.
 */
public final class RangeChecks {
  private final DiscreteGeometry geometry;
  private final List<HeatPhysics.Limit> limits;
  private final double[] greatest;
  private final PointBatch points = new PointBatch();

  public RangeChecks(DiscreteGeometry geometry) {
    this.geometry = geometry;
    limits = geometry.physics() instanceof HeatPhysics heat ? heat.limits() : List.of();
    greatest = new double[limits.size()];
    Arrays.fill(greatest, -Double.MAX_VALUE);
  }

  /** Takes note of a solution, with the data that it was solved for. */
  public void read(Physics physics, List<double[]> values) {
    Partition partition = geometry.partition();
    for (int i = 0; i < values.size() && !limits.isEmpty(); i++) {
      Subdomain subdomain = partition.subdomains().get(i);
      double[] positions = subdomain.space().positions(subdomain.mesh().coordinates());
      Map<Integer, BitSet> onEntries = onEntries(geometry.data().get(i).boundary());
      for (var zone : NodalSampling.byZone(subdomain.space()).entrySet()) {
        for (var reading :
            ((HeatPhysics) physics)
                .readings(
                    partition.dimension(),
                    partition.parts().get(subdomain.part()),
                    zone.getKey())) {
          BitSet dofs = (BitSet) zone.getValue().clone();
          if (reading.entry() >= 0) {
            dofs.and(onEntries.getOrDefault(reading.entry(), new BitSet()));
          }
          for (double value :
              NodalSampling.sample(
                  reading.quantity(),
                  partition.dimension(),
                  positions,
                  values.get(i),
                  dofs.stream().toArray(),
                  points)) {
            greatest[reading.limit()] =
                value > greatest[reading.limit()] ? value : greatest[reading.limit()];
          }
        }
      }
    }
  }

  /** Collective. */
  public void warn(Warnings warnings) {
    for (int k = 0; k < greatest.length; k++) {
      double reached = ExactSums.max(greatest[k], geometry.partition().comm());
      if (reached > limits.get(k).bound()) {
        warnings.add(limits.get(k).warning().apply(reached));
      }
    }
  }

  private static Map<Integer, BitSet> onEntries(BoundaryTerms boundary) {
    Map<Integer, BitSet> dofs = new HashMap<>();
    for (BoundaryTerms.Natural term : boundary.naturals()) {
      IntStream.of(term.dofs())
          .forEach(dofs.computeIfAbsent(term.entry(), unused -> new BitSet())::set);
    }
    int[] fixed = boundary.dirichlet().dofs();
    int[] entries = boundary.dirichlet().entries();
    for (int k = 0; k < fixed.length; k++) {
      dofs.computeIfAbsent(entries[k], unused -> new BitSet()).set(fixed[k]);
    }
    return dofs;
  }
}
