package trowel.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/**
 * Says when an iteration ends.
 *
 * @param tolerance the residual at which to stop, relative to the first
 * @param goal an error in the energy norm at which to stop earlier; 0 for none
 * @param logs whether this rank logs the residual before each iteration
 * @param maxCondition conjugate gradients give up once their estimate of the condition is above
 *     this
 */
public record StoppingRule(
    double tolerance, double goal, int maxIterations, boolean logs, double maxCondition) {
  private static final Logger LOG = LoggerFactory.getLogger(StoppingRule.class);

  public StoppingRule(double tolerance, double goal, int maxIterations, boolean logs) {
    this(tolerance, goal, maxIterations, logs, Double.POSITIVE_INFINITY);
  }

  /** Returns the rule of an inner iteration, which logs nothing. */
  public static StoppingRule quietly(double tolerance, int maxIterations) {
    return new StoppingRule(tolerance, 0, maxIterations, false);
  }

  public StoppingRule givingUpAbove(double condition) {
    return new StoppingRule(tolerance, goal, maxIterations, logs, condition);
  }

  /** The residuals of one solve. */
  static final class History {
    private final StoppingRule rule;
    private final double noise;
    private final List<Double> residuals = new ArrayList<>();
    private double first;

    /** The noise is that of {@link LinearProblem}. */
    History(StoppingRule rule, double noise) {
      this.rule = rule;
      this.noise = noise;
    }

    Convergence end(StopReason stop, @Nullable Spectrum spectrum, double error) {
      return new Convergence(stop, residuals, spectrum, error);
    }

    /** Records the norm of a residual. Returns the reason to stop, or null to go on. */
    @Nullable StopReason add(double norm, double error) {
      first = residuals.isEmpty() ? finite(norm) : first;
      double residual = first == 0 ? 0 : finite(norm) / first;
      residuals.add(residual);
      if (residual <= rule.tolerance) {
        return StopReason.TOLERANCE;
      }
      if (residual <= noise) {
        return StopReason.ROUNDING;
      }
      if (error < rule.goal) {
        return StopReason.ESTIMATE;
      }
      if (residuals.size() > rule.maxIterations) {
        return StopReason.MAX_ITERATIONS;
      }
      if (rule.logs) {
        LOG.info("iteration {}: residual {}", residuals.size() - 1, Text.number(residual));
      }
      return null;
    }
  }

  static double finite(double product) {
    if (!Double.isFinite(product)) {
      throw new InputException(
          "the iteration left the range of floating-point numbers; choose units in which the"
              + " coefficients, the sources and the boundary values are nearer to 1");
    }
    return product;
  }
}
