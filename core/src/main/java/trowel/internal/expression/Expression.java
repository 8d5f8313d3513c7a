package trowel.internal.expression;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import trowel.internal.problem.ConstantField;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.InputException;

/** An immutable formula, and the place where the user wrote it. */
public final class Expression {
  /** The most characters in an expression. */
  public static final int MAX_LENGTH = 20_000;

  /** The most brackets, calls, signs and powers inside one another. */
  public static final int MAX_NESTING = 100;

  /**
   * What the user has named.
   *
   * @param lookups tables, which are called, and fields of cell values, which stand alone
   * @param warn is told of a table that is read at a constant beyond its rows
   */
  public record Names(
      Map<String, Double> parameters, Map<String, Lookup> lookups, Consumer<String> warn) {}

  /** The weight 2 pi x of a body of revolution. */
  public static final Expression CIRCUMFERENCE =
      of("the circumference", 2 * Math.PI).times(of("x", Variable.X));

  private final String origin;
  private final Term term;

  private Expression(String origin, Term term) {
    this.origin = origin;
    this.term = term;
  }

  /**
   * Parses a formula.
   *
   * @param origin where the user wrote it, as the prefix of messages
   * @param variables the variables that are allowed there
   * @throws InputException if the text is no formula, with the position of the error
   */
  public static Expression parse(
      String origin, String text, Map<String, Double> parameters, Collection<Variable> variables) {
    return parse(origin, text, new Names(parameters, Map.of(), warning -> {}), variables);
  }

  /** Likewise, with tables and fields. */
  public static Expression parse(
      String origin, String text, Names names, Collection<Variable> variables) {
    return new Expression(
        origin, new Parser(new Tokenizer(origin, text), names, variables).parse());
  }

  public static Expression of(String origin, double value) {
    return new Expression(origin, Term.of(value));
  }

  public static Expression of(String origin, Variable variable) {
    return new Expression(origin, Term.of(variable));
  }

  /** Returns all names in a formula: of functions, variables and parameters alike. */
  public static Set<String> names(String origin, String text) {
    return new Tokenizer(origin, text).names();
  }

  /** Returns the names that the language reserves: its functions, variables and keywords. */
  public static Set<String> reservedNames() {
    return Parser.reservedNames();
  }

  /** Whether a name, in any letter case, is that of a function of the language. */
  public static boolean isFunction(String name) {
    return Parser.isFunction(name);
  }

  /** Whether a text has the syntax of a name. */
  public static boolean isName(String text) {
    return Tokenizer.isName(text);
  }

  public String origin() {
    return origin;
  }

  /** The same formula, reported as coming from another place. */
  public Expression from(String otherOrigin) {
    return new Expression(otherOrigin, term);
  }

  public OptionalDouble constant() {
    return term.isConstant() ? OptionalDouble.of(term.value()) : OptionalDouble.empty();
  }

  public boolean uses(Variable variable) {
    return term.uses(variable);
  }

  public boolean usesIndices() {
    return uses(Variable.I) || uses(Variable.J) || uses(Variable.K);
  }

  /** Whether two formulas differ only by swapped factors or summands, or by rounding. */
  public boolean sameAs(Expression other) {
    if (term.isConstant() && other.term.isConstant()) {
      return Term.of(Operation.NEAR, term, other.term).value() == 1;
    }
    CompiledExpression.Numbering numbering = new CompiledExpression.Numbering();
    return numbering.number(term) == numbering.number(other.term);
  }

  public Expression plus(Expression other) {
    return new Expression(origin, term.plus(other.term));
  }

  public Expression minus(Expression other) {
    return new Expression(origin, term.minus(other.term));
  }

  public Expression times(Expression other) {
    return new Expression(origin, term.times(other.term));
  }

  public Expression over(Expression other) {
    return new Expression(origin, term.over(other.term));
  }

  public Expression abs() {
    return new Expression(origin, Term.of(Operation.ABS, term));
  }

  public Expression derivative(Variable variable) {
    return new Expression(origin, Differentiator.derivative(term, variable));
  }

  /** The exact derivative along an axis, piece by piece where there are jumps or kinks. */
  public Expression derivative(int axis) {
    return derivative(Variable.POSITION.get(axis));
  }

  /** Substitutes a formula for a variable. */
  public Expression with(Variable variable, Expression value) {
    return uses(variable) ? substitute(Map.of(variable, value.term)) : this;
  }

  /** Substitutes values for i, j and k. A missing index counts as 0. */
  public Expression withIndices(List<Integer> indices) {
    if (!usesIndices()) {
      return this;
    }
    Map<Variable, Term> values = new EnumMap<>(Variable.class);
    for (int axis = 0; axis < 3; axis++) {
      values.put(
          Variable.INDICES.get(axis), Term.of(axis < indices.size() ? indices.get(axis) : 0));
    }
    return substitute(values);
  }

  private Expression substitute(Map<Variable, Term> values) {
    return new Expression(origin, term.with(values));
  }

  /** Returns the greatest parts of the formula that have this variable and no other. */
  public List<Expression> partsIn(Variable only) {
    return term.partsIn(only).stream().map(part -> new Expression(origin, part)).toList();
  }

  /** Returns the formula where it is positive, and 1 elsewhere. */
  public Expression positive() {
    Term finite = Term.of(Operation.FINITE, term);
    return new Expression(
        origin,
        Term.of(Operation.IF, Term.of(Operation.LESS, Term.ZERO, finite), finite, Term.ONE));
  }

  /** Returns the formula where it lies in a range. Elsewhere it has no value. */
  public Expression within(double least, double greatest) {
    Term inside =
        Term.of(
            Operation.AND,
            Term.of(Operation.AT_MOST, Term.of(least), term),
            Term.of(Operation.AT_MOST, term, Term.of(greatest)));
    return new Expression(origin, Term.of(Operation.IF, inside, term, Term.of(Double.NaN)));
  }

  /**
   * Returns the greatest of sign times an argument of a lookup, over its calls that take effect. It
   * is empty if there are no calls.
   */
  public Optional<Expression> reach(Lookup lookup, int argument, int sign) {
    Term none = Term.of(-Double.MAX_VALUE);
    Optional<Term> reach =
        term.fold(
            (t, inner) -> {
              List<Optional<Term>> found =
                  new ArrayList<>(IntStream.range(0, t.arity()).mapToObj(inner).toList());
              if (t.op() == Operation.IF
                  && (found.get(1).isPresent() || found.get(2).isPresent())) {
                Term taken =
                    Term.of(
                        Operation.IF,
                        t.argument(0),
                        found.get(1).orElse(none),
                        found.get(2).orElse(none));
                found = List.of(found.get(0), Optional.of(taken));
              } else if (lookup.equals(t.lookup())) {
                found.add(Optional.of(Term.of(sign).times(t.argument(argument))));
              }
              return found.stream()
                  .flatMap(Optional::stream)
                  .reduce((a, b) -> Term.of(Operation.MAX, a, b));
            });
    return reach.map(farthest -> new Expression(origin, farthest));
  }

  Term term() {
    return term;
  }

  /** Returns a formula in which "at most" and "at least" also hold if the two sides are near. */
  public Expression lenient() {
    return new Expression(
        origin,
        term.fold(
            (t, arguments) ->
                t.op() == Operation.AT_MOST
                    ? Term.of(
                        Operation.OR,
                        t.withArguments(arguments),
                        Term.of(Operation.NEAR, arguments.apply(0), arguments.apply(1)))
                    : t.withArguments(arguments)));
  }

  /**
   * Compiles a formula in which no variables are left but position, normal and u.
   *
   * @param extent the size of the model, to which nearness is relative
   */
  public ScalarField field(double extent) {
    Term scaled = term.isConstant() ? term : Differentiator.atScale(term, extent);
    return scaled.isConstant()
        ? new ConstantField(origin, scaled.value())
        : new CompiledExpression(origin, scaled);
  }
}
