package trowel.internal.simulation;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import trowel.internal.krylov.Spectrum;
import trowel.internal.krylov.Stop;

/**
 * What a run found, the same on every rank.
 *
 * @param residuals relative to the first, before each iteration and after the last
 * @param spectrum null where no iteration ran
 * @param boundaryFlux the outflow through each boundary entry
 * @param error null without an exact solution
 * @param warnings each was logged once already
 */
public record Result(
    Outline outline,
    int coarseUnknowns,
    Stop stop,
    int iterations,
    List<Double> residuals,
    @Nullable Spectrum spectrum,
    double energy,
    double minimum,
    double maximum,
    List<Double> probes,
    List<Double> boundaryFlux,
    @Nullable Errors error,
    List<String> warnings) {

  /** Norms of the error. The relative ones are absent where the exact solution is zero. */
  public record Errors(
      double l2,
      double h1,
      double energy,
      double flux,
      OptionalDouble relativeL2,
      OptionalDouble relativeH1) {}
}
