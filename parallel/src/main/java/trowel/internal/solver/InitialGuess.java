package trowel.internal.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a solve starts, and where it may stop early.
 *
 * @param values a guess for the unknowns of each of this rank's subdomains; null for none
 * @param error an error in the energy norm that is small enough to stop at
 * @param reduction of the residual, in place of the tolerance of the settings; 0 for that
 */
public record InitialGuess(@Nullable List<double[]> values, double error, double reduction) {
  public InitialGuess(@Nullable List<double[]> values, double error) {
    this(values, error, 0);
  }

  /** Returns the factor by which to reduce the residual, given that of the settings. */
  public double toleranceOr(double usual) {
    return reduction > 0 ? reduction : usual;
  }

  /** Whether the solve is one step of an outer iteration, which reports the progress itself. */
  public boolean isCorrection() {
    return reduction > 0;
  }

  public static final InitialGuess NONE = new InitialGuess(null, 0);
}
