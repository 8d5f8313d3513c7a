package trowel.internal.expression;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node of an expression graph. Terms are simplified as they are made, and shared
 * rather than copied, so a derivative is only a few times the size of its function.
 */
final class Term {
  static final Term ZERO = of(0);
  static final Term ONE = of(1);

  /** Integer powers up to this one are multiplied out, which is quicker than {@code Math.pow}. */
  private static final int SMALL_POWER = 16;

  private final Operation op;
  private final Term[] arguments;
  private final double value;
  private final @Nullable Variable variable;
  private final @Nullable Lookup lookup;
  private final int variables;

  private Term(Operation op, double value, @Nullable Variable variable, Term... arguments) {
    this(op, value, variable, null, arguments);
  }

  private Term(
      Operation op,
      double value,
      @Nullable Variable variable,
      @Nullable Lookup lookup,
      Term[] arguments) {
    this.lookup = lookup;
    this.op = op;
    this.value = value;
    this.variable = variable;
    this.arguments = arguments;
    int bits = variable == null ? 0 : variable.bit();
    for (Term argument : arguments) {
      bits |= argument.variables;
    }
    variables = bits;
  }

  static Term of(double value) {
    return new Term(Operation.CONSTANT, value, null);
  }

  static Term of(Variable variable) {
    return new Term(Operation.VARIABLE, 0, variable);
  }

  static Term of(Operation op, Term... arguments) {
    Term term = new Term(op, 0, null, arguments);
    Term a = arguments[0];
    Term b = arguments[Math.min(1, arguments.length - 1)];
    Term c = arguments[arguments.length - 1];
    if (term.isConstant()) {
      return of(op.apply(a.value, b.value, c.value));
    }
    return switch (op) {
      case PLUS -> a.is(0) ? b : b.is(0) ? a : term;
      case MINUS -> b.is(0) ? a : term;
      case TIMES, GUARDED_TIMES -> product(op, a, b);
      case DIVIDE -> a.is(0) || b.is(1) ? a : term;
      case POWER -> b.isConstant() ? power(a, b.value, term) : term;
      case AND -> a.is(0) || b.is(0) ? ZERO : term;
      case OR -> a.is(1) || b.is(1) ? ONE : term;
      case IF -> choice(a, b, c, term);
      default -> term;
    };
  }

  static Term of(Lookup lookup, Term... arguments) {
    Term term = new Term(Operation.LOOKUP, 0, null, lookup, arguments);
    return term.isConstant()
        ? of(
            lookup.at(
                arguments[0].value,
                arguments[Math.min(1, arguments.length - 1)].value,
                arguments[arguments.length - 1].value))
        : term;
  }

  private static Term product(Operation op, Term a, Term b) {
    if (a.is(0) || b.is(0)) {
      return ZERO;
    }
    if (a.is(1) || b.is(1)) {
      return a.is(1) ? b : a;
    }
    boolean guarded = op == Operation.GUARDED_TIMES || a.op.isCondition() || b.op.isCondition();
    boolean plain = !guarded || a.isConstant() || b.isConstant();
    return new Term(plain ? Operation.TIMES : Operation.GUARDED_TIMES, 0, null, a, b);
  }

  private static Term power(Term base, double exponent, Term general) {
    if (exponent == 0.5) {
      return of(Operation.SQRT, base);
    }
    if (exponent != Math.rint(exponent) || Math.abs(exponent) > SMALL_POWER) {
      return general;
    }
    Term result = ONE;
    Term square = base;
    for (int n = (int) Math.abs(exponent); n > 0; n /= 2, square = square.times(square)) {
      result = n % 2 == 1 ? result.times(square) : result;
    }
    return exponent < 0 ? ONE.over(result) : result;
  }

  private static Term choice(Term condition, Term then, Term otherwise, Term general) {
    if (condition.isConstant()) {
      return Double.isNaN(condition.value) ? condition : condition.is(0) ? otherwise : then;
    }
    return then.isConstant() && otherwise.is(then.value) ? then : general;
  }

  Operation op() {
    return op;
  }

  int arity() {
    return arguments.length;
  }

  Term argument(int index) {
    return arguments[index];
  }

  double value() {
    return value;
  }

  Variable variable() {
    return Objects.requireNonNull(variable);
  }

  @Nullable Lookup lookup() {
    return lookup;
  }

  boolean isConstant() {
    return variables == 0;
  }

  boolean uses(Variable wanted) {
    return (variables & wanted.bit()) != 0;
  }

  private boolean is(double number) {
    return isConstant() && value == number;
  }

  Term plus(Term other) {
    return of(Operation.PLUS, this, other);
  }

  Term minus(Term other) {
    return of(Operation.MINUS, this, other);
  }

  Term times(Term other) {
    return of(Operation.TIMES, this, other);
  }

  Term over(Term other) {
    return of(Operation.DIVIDE, this, other);
  }

  Term negated() {
    return of(-1).times(this);
  }

  /** The same operation on other arguments. */
  Term withArguments(IntFunction<Term> argument) {
    Term[] others = new Term[arguments.length];
    for (int i = 0; i < others.length; i++) {
      others[i] = argument.apply(i);
    }
    return others.length == 0 ? this : lookup != null ? of(lookup, others) : of(op, others);
  }

  /** Substitutes terms for variables. */
  Term with(Map<Variable, Term> values) {
    return fold(
        (t, others) ->
            t.op == Operation.VARIABLE
                ? values.getOrDefault(t.variable(), t)
                : t.withArguments(others));
  }

  /** Returns the greatest subterms that have this variable and no other. */
  List<Term> partsIn(Variable only) {
    Set<Term> parts = new LinkedHashSet<>(variables == only.bit() ? List.of(this) : List.of());
    boolean unused =
        fold(
            (t, results) ->
                t.variables != only.bit()
                    && parts.addAll(
                        Stream.of(t.arguments).filter(a -> a.variables == only.bit()).toList()));
    return List.copyOf(parts);
  }

  /**
   * Applies a rule once to each subterm, after its arguments, whose results the rule may ask for.
   * It does not recurse, since a sum of thousands of terms is a graph thousands deep.
   */
  <T> T fold(BiFunction<Term, IntFunction<T>, T> rule) {
    IdentityHashMap<Term, T> results = new IdentityHashMap<>();
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Term term = pending.element();
      Term next = term.firstArgumentNotIn(results);
      if (next != null) {
        pending.push(next);
      } else {
        results.put(
            term, rule.apply(term, i -> Objects.requireNonNull(results.get(term.arguments[i]))));
        pending.pop();
      }
    }
    return Objects.requireNonNull(results.get(this));
  }

  private @Nullable Term firstArgumentNotIn(Map<Term, ?> results) {
    for (Term argument : arguments) {
      if (!results.containsKey(argument)) {
        return argument;
      }
    }
    return null;
  }
}
