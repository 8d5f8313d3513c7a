package trowel.internal.continuity;

import java.util.List;

/** One step of the projection. It is collective, and works in place. */
interface Stage {
  void apply(double[] trace);

  void applyTransposed(double[] trace);

  /** Where it acts, of those that this rank hosts. */
  List<Site> sites();
}
