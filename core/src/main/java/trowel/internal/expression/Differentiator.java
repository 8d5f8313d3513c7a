package trowel.internal.expression;

import static java.util.Objects.requireNonNull;
import static trowel.internal.expression.Term.ONE;
import static trowel.internal.expression.Term.ZERO;

import java.util.function.IntFunction;

/** Differentiates terms symbolically, piece by piece where they have jumps or kinks. */
final class Differentiator {
  private Differentiator() {}

  static Term derivative(Term f, Variable variable) {
    return f.fold((term, derivatives) -> term.uses(variable) ? rule(term, derivatives) : ZERO);
  }

  /** Returns the derivative of f, given the derivatives of its arguments. */
  private static Term rule(Term f, IntFunction<Term> derivatives) {
    if (f.op() == Operation.VARIABLE) {
      return ONE;
    }
    Term a = f.argument(0);
    Term da = derivatives.apply(0);
    Term b = f.argument(Math.min(1, f.arity() - 1));
    Term db = derivatives.apply(Math.min(1, f.arity() - 1));
    return switch (f.op()) {
      case CONSTANT, VARIABLE, LESS, AT_MOST, NEAR, AND, OR, NOT, FLOOR, FINITE, RANDOM -> ZERO;
      case LOOKUP ->
          requireNonNull(f.lookup())
              .slope()
              .map(slope -> chain(Term.of(slope, a), da))
              .orElse(ZERO);
      case PLUS -> da.plus(db);
      case MINUS -> da.minus(db);
      case TIMES, GUARDED_TIMES -> chain(b, da).plus(chain(a, db));
      case DIVIDE -> chain(ONE.over(b), da.minus(chain(f, db)));
      case POWER ->
          chain(chain(b, Term.of(Operation.POWER, a, b.minus(ONE))), da)
              .plus(chain(chain(f, Term.of(Operation.LOG, a)), db));
      case MODULO -> da.minus(chain(Term.of(Operation.FLOOR, a.over(b)), db));
      case IF -> Term.of(Operation.IF, a, db, derivatives.apply(2));
      case SIN -> chain(Term.of(Operation.COS, a), da);
      case COS -> chain(Term.of(Operation.SIN, a), da.negated());
      case TAN -> chain(ONE.plus(f.times(f)), da);
      case ASIN -> chain(ONE.over(Term.of(Operation.SQRT, ONE.minus(a.times(a)))), da);
      case ACOS -> chain(ONE.over(Term.of(Operation.SQRT, ONE.minus(a.times(a)))), da.negated());
      case ATAN -> chain(ONE.over(ONE.plus(a.times(a))), da);
      case ATAN2 -> chain(ONE.over(a.times(a).plus(b.times(b))), chain(b, da).minus(chain(a, db)));
      case SINH -> chain(Term.of(Operation.COSH, a), da);
      case COSH -> chain(Term.of(Operation.SINH, a), da);
      case TANH -> chain(ONE.minus(f.times(f)), da);
      case EXP -> chain(f, da);
      case LOG -> chain(ONE.over(a), da);
      case SQRT -> chain(Term.of(0.5).over(f), da);
      case ABS -> Term.of(Operation.IF, Term.of(Operation.LESS, a, ZERO), da.negated(), da);
      case MIN -> Term.of(Operation.IF, Term.of(Operation.LESS, b, a), db, da);
      case MAX -> Term.of(Operation.IF, Term.of(Operation.LESS, a, b), db, da);
    };
  }

  /**
   * The chain rule. The product is 0 where the inner derivative is 0, even if the outer one is
   * infinite, as in max(x, 0)^0.5.
   */
  private static Term chain(Term outer, Term inner) {
    return Term.of(Operation.GUARDED_TIMES, outer, inner);
  }

  /**
   * Rewrites each test of nearness for a model of a given size: a and b are near at a point if, to
   * first order, they are equal within a tiny fraction of that size from the point. So tests of x
   * and of x^2 + y^2 work alike, in any unit of length.
   */
  static Term atScale(Term f, double extent) {
    return f.fold(
        (term, arguments) ->
            term.op() == Operation.NEAR
                ? near(arguments.apply(0).minus(arguments.apply(1)), extent)
                : term.withArguments(arguments));
  }

  private static Term near(Term difference, double extent) {
    Term slack = ZERO;
    for (int axis = 0; axis < 3; axis++) {
      Term byPosition = Term.of(Operation.ABS, derivative(difference, Variable.POSITION.get(axis)));
      Term byNormal = Term.of(Operation.ABS, derivative(difference, Variable.NORMAL.get(axis)));
      slack = slack.plus(Term.of(extent).times(byPosition)).plus(byNormal);
    }
    return Term.of(
        Operation.AT_MOST,
        Term.of(Operation.ABS, difference),
        Term.of(Operation.NEARNESS).times(Term.of(Operation.FINITE, slack)));
  }
}
