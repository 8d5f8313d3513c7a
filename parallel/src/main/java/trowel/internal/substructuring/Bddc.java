package trowel.internal.substructuring;

import trowel.internal.continuity.Projection;

/** Balancing domain decomposition by constraints: the preconditioner E S~^-1 E'. */
final class Bddc extends PrimalMethod {
  private final PartialAssembly partiallyAssembled;

  Bddc(Substructures parts, Projection average) {
    super(parts, average);
    partiallyAssembled = new PartialAssembly(parts);
  }

  @Override
  public int coarseSize() {
    return partiallyAssembled.coarseSize();
  }

  @Override
  void precondition(double[] r, double[] z) {
    partiallyAssembled.solve(r, z);
    average.apply(z);
  }
}
