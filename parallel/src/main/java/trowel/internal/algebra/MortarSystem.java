package trowel.internal.algebra;

import java.util.List;
import trowel.internal.comm.Communicator;
import trowel.internal.mortar.MortarRows;

/**
 * One rank's share of the problem: minimize the sum of u' K u / 2 - f' u over the subdomains, where
 * copies are equal and B u = 0. It has one solution.
 *
 * @param locals in the order of their subdomains
 * @param rows those of the interfaces that this rank has integrated
 */
public record MortarSystem(
    Communicator comm, Placement placement, List<LocalSystem> locals, List<MortarRows> rows) {
  public int dimension() {
    return placement.dimension();
  }
}
