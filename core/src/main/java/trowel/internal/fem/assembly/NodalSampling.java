package trowel.internal.fem.assembly;

import java.util.BitSet;
import java.util.SortedMap;
import java.util.TreeMap;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;

/** Evaluates fields at the unknowns of a function space. */
public final class NodalSampling {
  private NodalSampling() {}

  /** Returns the unknowns of the cells of each zone that has any. */
  public static SortedMap<Integer, BitSet> byZone(FunctionSpace space) {
    SortedMap<Integer, BitSet> dofs = new TreeMap<>();
    int[] zone = space.mesh().zone();
    int[] start = space.dofs().start();
    int[] items = space.dofs().items();
    for (int cell = 0; cell < zone.length; ) {
      int own = zone[cell];
      BitSet set = dofs.computeIfAbsent(own, unused -> new BitSet());
      for (; cell < zone.length && zone[cell] == own; cell++) {
        for (int k = start[cell]; k < start[cell + 1]; k++) {
          set.set(items[k]);
        }
      }
    }
    return dofs;
  }

  /**
   * Returns a field at some unknowns, given the positions and the values u of all. The batch is
   * scratch.
   */
  public static double[] sample(
      ScalarField field,
      int dimension,
      double[] positions,
      double[] u,
      int[] dofs,
      PointBatch points) {
    double[] all = new double[dofs.length];
    double[] some = new double[PointBatch.CAPACITY];
    for (int from = 0; from < dofs.length; from += some.length) {
      points.setCount(Math.min(some.length, dofs.length - from));
      for (int p = 0; p < points.count(); p++) {
        points.solution()[p] = u[dofs[from + p]];
        for (int axis = 0; axis < dimension; axis++) {
          points.position(axis)[p] = positions[dimension * dofs[from + p] + axis];
        }
      }
      field.evaluate(points, some);
      System.arraycopy(some, 0, all, from, points.count());
    }
    return all;
  }
}
