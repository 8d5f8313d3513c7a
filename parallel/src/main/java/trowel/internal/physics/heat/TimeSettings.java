package trowel.internal.physics.heat;

import java.util.List;
import java.util.OptionalDouble;
import trowel.internal.expression.Expression;

/**
 * How a case is followed in time, from 0 to the end.
 *
 * @param tolerance the error of a step, over the variation of u
 * @param step the length of the steps; empty to choose them by the tolerance
 * @param fromSteadyState whether the initial state is the steady one for the data at time 0
 * @param hasValues whether the user has given the initial state, or a guess for that steady one
 * @param outputs ascending times at which the field is wanted
 * @param formulas all that may depend on time
 */
public record TimeSettings(
    double end,
    double tolerance,
    OptionalDouble step,
    boolean fromSteadyState,
    boolean hasValues,
    List<Double> outputs,
    List<Expression> formulas) {
  public static final double USUAL_TOLERANCE = 1e-3;
}
