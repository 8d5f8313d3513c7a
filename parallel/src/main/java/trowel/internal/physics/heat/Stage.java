package trowel.internal.physics.heat;

import java.util.List;
import java.util.stream.Stream;
import trowel.internal.problem.HeatPhysics;

/**
 * One implicit equation, rate (H(u) - H(start) - carried) = F(u). Here H is the heat content, and F
 * is all that flows into each unknown. A rate of 0 gives the steady state.
 *
 * @param data those of F
 * @param storage the data whose capacity gives H
 */
record Stage(
    HeatPhysics data,
    HeatPhysics storage,
    double rate,
    List<double[]> start,
    List<double[]> carried) {
  static Stage steady(HeatPhysics data) {
    return new Stage(data, data, 0, List.of(), List.of());
  }

  boolean isLinear() {
    return Stream.of(HeatPhysics.Datum.values()).noneMatch(data::readsSolution);
  }
}
