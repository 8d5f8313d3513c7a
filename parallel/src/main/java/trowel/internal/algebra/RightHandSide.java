package trowel.internal.algebra;

import java.util.List;

/**
 * The data of one solve, with an array for each of this rank's subdomains. They are read only.
 *
 * @param loads f. The load on a shared unknown is the sum over its copies
 * @param fixedValues in the order of {@link LocalSystem#fixed}, and equal on all copies
 * @param withOffsets whether periodic rows take their jumps, B u = g. A correction has B u = 0
 */
public record RightHandSide(List<double[]> loads, List<double[]> fixedValues, boolean withOffsets) {
  /** The data of a solve with B u = 0. */
  public RightHandSide(List<double[]> loads, List<double[]> fixedValues) {
    this(loads, fixedValues, false);
  }

  /** Returns a right-hand side whose fixed values are all 0. */
  public static RightHandSide of(MortarSystem system, List<double[]> loads) {
    return new RightHandSide(
        loads, system.locals().stream().map(local -> new double[local.fixed().length]).toList());
  }
}
