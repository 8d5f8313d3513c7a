package trowel.internal.dd.scaling;

import java.util.List;
import trowel.internal.dd.layout.DofGroup;

/** One step of the averaging operator. It is collective, and works in place. */
public interface AveragingStep {
  void apply(double[] trace);

  /**
   * Acts on high + low by changing low, with the jumps taken from differences of the high parts.
   * The constant is the trace of the function 1.
   */
  void applyToSum(double[] high, double[] low, double[] constant);

  void applyTransposed(double[] trace);

  /** Returns the groups on which it acts, of those that this rank hosts. */
  List<DofGroup> groups();
}
