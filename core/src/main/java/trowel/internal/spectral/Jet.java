package trowel.internal.spectral;

import java.util.List;
import java.util.stream.Stream;
import trowel.internal.linalg.Dense;

/** A function and its derivatives up to the second, at the points of a grid. */
record Jet(List<Dense> parts) {
  static Jet zero(Grid grid) {
    return new Jet(Stream.generate(grid::zeros).limit(Derivative.ALL.size()).toList());
  }

  Dense of(Derivative d) {
    return parts.get(Derivative.ALL.indexOf(d));
  }

  /** Takes a polynomial from one derivative, and returns that. */
  Dense subtract(double[] polynomial, Grid grid, Derivative d) {
    of(d).add(-1, grid.evaluate(polynomial, d));
    return of(d);
  }
}
