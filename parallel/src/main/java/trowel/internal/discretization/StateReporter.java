package trowel.internal.discretization;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import trowel.internal.algebra.SharedDof;
import trowel.internal.fem.assembly.FacetCoverage;
import trowel.internal.fem.space.FacetTrace;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.mortar.segment.ContactFacets;
import trowel.internal.mortar.segment.FacetStates;
import trowel.internal.mortar.segment.MortarDofUsage;
import trowel.internal.partition.Partition;
import trowel.internal.util.Select;

/**
 * Tells the host of a contact which unknowns on its facets are fixed, shared or read by other
 * interfaces.
 */
final class StateReporter {
  private final Partition partition;
  private final List<FacetCoverage> coverage;
  private final List<MortarDofUsage> dofUsage;
  private final List<int[]> allFixed;
  private final List<List<SharedDof>> allShared;
  private final List<int[]> allSharedDofs;

  /** Each list has an entry for each of this rank's subdomains. */
  StateReporter(
      Partition partition,
      List<FacetCoverage> coverage,
      List<MortarDofUsage> dofUsage,
      List<int[]> fixed,
      List<List<SharedDof>> shared) {
    this.partition = partition;
    this.coverage = coverage;
    this.dofUsage = dofUsage;
    allFixed = fixed;
    allShared = shared;
    allSharedDofs =
        shared.stream().map(own -> own.stream().mapToInt(SharedDof::dof).toArray()).toList();
  }

  FacetStates of(CandidateFacets.Batch batch) {
    ContactFacets facets = batch.facets();
    int local = partition.localIndex(facets.subdomain());
    List<SharedDof> shared = allShared.get(local);
    FunctionSpace space = partition.subdomains().get(local).space();
    boolean traced =
        partition.elements().get(batch.pair().first()) != FiniteElement.LINEAR
            || partition.elements().get(batch.pair().second()) != FiniteElement.LINEAR;
    List<FacetTrace> traces =
        traced ? IntStream.of(facets.index()).mapToObj(space::trace).toList() : List.of();
    int[] dofs =
        traced
            ? traces.stream().flatMapToInt(trace -> IntStream.of(trace.dofs())).toArray()
            : facets.dofs();
    int[] fixed = allFixed.get(local);
    int[] counts = new int[dofs.length];
    for (int k = 0; k < dofs.length; k++) {
      boolean isFixed = fixed.length > 0 && Arrays.binarySearch(fixed, dofs[k]) >= 0;
      counts[k] = isFixed ? FacetStates.FIXED : dofUsage.get(local).count(dofs[k]);
    }
    int[] interfaces = new int[facets.count()];
    for (int f = 0; f < interfaces.length; f++) {
      interfaces[f] = coverage.get(local).interfaceCount(facets.index()[f]);
    }
    int[] sharedDofs = allSharedDofs.get(local);
    int[] places =
        Select.where(
            shared.isEmpty() ? 0 : dofs.length, k -> Arrays.binarySearch(sharedDofs, dofs[k]) >= 0);
    long[][] copies = new long[places.length][];
    Arrays.setAll(
        copies, k -> shared.get(Arrays.binarySearch(sharedDofs, dofs[places[k]])).copies());
    return new FacetStates(facets.subdomain(), interfaces, traces, counts, places, copies);
  }
}
