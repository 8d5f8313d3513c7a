package trowel.internal.expression;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import trowel.internal.util.InputException;
import trowel.internal.util.Suggestions;

/** A recursive-descent parser, with one method for each level of precedence, the loosest first. */
final class Parser {
  private static final String DECIMAL_COMMA = "write a decimal point, as in 1.5, not a comma";
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  /** Operators of other languages, and what to write instead. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "**", "^", "&&", "and", "&", "and", "||", "or", "|", "or", "!", "not", "=", "==", "−",
          "-");

  /** A function, and the fewest and most arguments that it takes. */
  private record Signature(Operation op, int least, int most) {}

  private static final Map<String, Signature> FUNCTIONS = functions();

  private final Tokenizer tokens;
  private final Map<String, Double> parameters;
  private final Expression.Names names;
  private final Collection<Variable> variables;
  private int nesting;

  Parser(Tokenizer tokens, Expression.Names names, Collection<Variable> variables) {
    this.tokens = tokens;
    this.names = names;
    parameters = names.parameters();
    this.variables = variables;
  }

  private static Map<String, Signature> functions() {
    Map<String, Signature> functions = new TreeMap<>();
    for (Operation op : EnumSet.range(Operation.SIN, Operation.FLOOR)) {
      functions.put(op.name().toLowerCase(Locale.ROOT), new Signature(op, 1, 1));
    }
    functions.put("atan2", new Signature(Operation.ATAN2, 2, 2));
    functions.put("min", new Signature(Operation.MIN, 2, Integer.MAX_VALUE));
    functions.put("max", new Signature(Operation.MAX, 2, Integer.MAX_VALUE));
    functions.put("near", new Signature(Operation.NEAR, 2, 3));
    functions.put("random", new Signature(Operation.RANDOM, 2, Integer.MAX_VALUE));
    functions.put("if", new Signature(Operation.IF, 3, 3));
    return functions;
  }

  static Set<String> reservedNames() {
    Set<String> names = new TreeSet<>(FUNCTIONS.keySet());
    names.addAll(List.of("pi", "and", "or", "not"));
    for (Variable variable : Variable.values()) {
      names.add(variable.word());
    }
    Variable.STATE.forEach(variable -> names.remove(variable.word()));
    return names;
  }

  static boolean isFunction(String name) {
    return FUNCTIONS.containsKey(name.toLowerCase(Locale.ROOT));
  }

  Term parse() {
    Term term = disjunction();
    if (!tokens.peek().isEmpty()) {
      throw unexpected("an operator");
    }
    return term;
  }

  private Term disjunction() {
    Term term = conjunction();
    while (tokens.take("or")) {
      term = Term.of(Operation.OR, term, conjunction());
    }
    return term;
  }

  private Term conjunction() {
    Term term = negation();
    while (tokens.take("and")) {
      term = Term.of(Operation.AND, term, negation());
    }
    return term;
  }

  private Term negation() {
    return !parameters.containsKey(tokens.peek()) && tokens.take("not")
        ? Term.of(Operation.NOT, nested(this::negation))
        : comparison();
  }

  /** A chain of comparisons holds if each link does, as in mathematics. */
  private Term comparison() {
    Term left = sum();
    Term all = null;
    while (COMPARISONS.contains(tokens.peek())) {
      String sign = tokens.next();
      Term right = sum();
      Term link = compare(left, sign, right);
      all = all == null ? link : Term.of(Operation.AND, all, link);
      left = right;
    }
    return all == null ? left : all;
  }

  private static Term compare(Term left, String sign, Term right) {
    return switch (sign) {
      case "<" -> Term.of(Operation.LESS, left, right);
      case ">" -> Term.of(Operation.LESS, right, left);
      case "<=" -> Term.of(Operation.AT_MOST, left, right);
      case ">=" -> Term.of(Operation.AT_MOST, right, left);
      case "==" -> Term.of(Operation.NEAR, left, right);
      default -> Term.of(Operation.NOT, Term.of(Operation.NEAR, left, right));
    };
  }

  private Term sum() {
    Term term = product();
    while (true) {
      if (tokens.take("+")) {
        term = term.plus(product());
      } else if (tokens.take("-")) {
        term = term.minus(product());
      } else {
        return term;
      }
    }
  }

  private Term product() {
    Term term = signed();
    while (true) {
      if (tokens.take("*")) {
        term = term.times(signed());
      } else if (tokens.take("/")) {
        term = term.over(signed());
      } else if (tokens.take("%")) {
        term = Term.of(Operation.MODULO, term, signed());
      } else {
        return term;
      }
    }
  }

  private Term signed() {
    if (tokens.take("-")) {
      return nested(this::signed).negated();
    }
    if (tokens.take("+")) {
      return nested(this::signed);
    }
    Term base = atom();
    return tokens.take("^") ? Term.of(Operation.POWER, base, nested(this::signed)) : base;
  }

  private Term atom() {
    int at = tokens.position();
    if (tokens.atNumber()) {
      double value = Double.parseDouble(tokens.next());
      if (Double.isInfinite(value)) {
        throw tokens.fault(at, "the number is too large; the limit is about 1e308");
      }
      return Term.of(value);
    }
    if (tokens.atName()) {
      String name = tokens.next();
      return tokens.take("(") ? call(name, at) : named(name, at);
    }
    if (!tokens.take("(")) {
      throw unexpected("a number, a name or \"(\"");
    }
    Term inside = nested(this::disjunction);
    close();
    return inside;
  }

  private Term named(String name, int at) {
    Double parameter = parameters.get(name);
    if (parameter != null || name.equalsIgnoreCase("pi")) {
      return Term.of(parameter != null ? parameter : Math.PI);
    }
    Lookup lookup = names.lookups().get(name);
    if (lookup instanceof CellValues) {
      if (!variables.contains(Variable.X)) {
        throw tokens.fault(
            at, name + " has no value here; it may be used in " + Variable.X.scope());
      }
      return Term.of(
          lookup,
          Variable.POSITION.stream().limit(lookup.arity()).map(Term::of).toArray(Term[]::new));
    }
    if (lookup != null && Variable.INDICES.stream().noneMatch(index -> index.isCalled(name))) {
      throw tokens.fault(
          at, name + " is a table; write " + name + "(u), or give it another argument");
    }
    for (Variable variable : Variable.values()) {
      if (variable.isCalled(name)) {
        if (!variables.contains(variable)) {
          throw tokens.fault(
              at, name + " has no value here; it may be used in " + variable.scope());
        }
        return Term.of(variable);
      }
    }
    if (FUNCTIONS.containsKey(name.toLowerCase(Locale.ROOT))) {
      throw tokens.fault(at, name + " is a function; write " + name + "(...)");
    }
    if (name.equals("T") && variables.contains(Variable.T)) {
      throw tokens.fault(at, "unknown name \"T\"; write u for the temperature, and t for the time");
    }
    List<String> known = new ArrayList<>(parameters.keySet());
    known.addAll(names.lookups().keySet());
    known.add("pi");
    variables.forEach(variable -> known.add(variable.word()));
    throw tokens.fault(at, "unknown name \"" + name + "\"; " + Suggestions.nearest(name, known));
  }

  /** Reads the argument of a table. */
  private Term lookUp(Lookup table) {
    Term argument = nested(this::disjunction);
    close();
    if (argument.isConstant()
        && (argument.value() < table.least(0) || argument.value() > table.greatest(0))) {
      names.warn().accept(table.beyond(0, argument.value()));
    }
    return Term.of(table, argument);
  }

  private Term call(String name, int at) {
    if (names.lookups().get(name) instanceof InterpolatedTable table) {
      return lookUp(table);
    }
    Signature function = FUNCTIONS.get(name.toLowerCase(Locale.ROOT));
    if (function == null) {
      boolean factor =
          parameters.containsKey(name)
              || names.lookups().containsKey(name)
              || reservedNames().contains(name);
      String remedy =
          factor
              ? "for a product write " + name + "*(...)"
              : Suggestions.nearest(
                  name,
                  Stream.concat(FUNCTIONS.keySet().stream(), names.lookups().keySet().stream())
                      .toList());
      throw tokens.fault(at, "unknown function \"" + name + "\"; " + remedy);
    }
    List<Term> arguments = new ArrayList<>();
    boolean decimalComma = false;
    boolean spaced = false;
    int doubtful = -1;
    do {
      arguments.add(nested(this::disjunction));
      decimalComma |= tokens.atDecimalComma();
      spaced |= tokens.atSpacedComma();
      doubtful = tokens.atCommaInNumber() ? tokens.position() : doubtful;
    } while (tokens.take(","));
    close();
    int given = arguments.size();
    if (given < function.least || given > function.most) {
      String wanted =
          function.least == function.most
              ? "" + function.least
              : given < function.least ? "at least " + function.least : "at most " + function.most;
      String remedy = decimalComma && given > function.most ? "; " + DECIMAL_COMMA : "";
      String noun = function.most == 1 ? " argument" : " arguments";
      throw tokens.fault(at, name + " takes " + wanted + noun + ", not " + given + remedy);
    }
    // near(x, 0,5) and max(0,5, x) would make sense with one argument less, too.
    if (doubtful >= 0 && given > function.least && (spaced || function.op == Operation.NEAR)) {
      throw tokens.fault(
          doubtful,
          "this may be a decimal comma; write a point for that, as in 1.5, or a space after the comma");
    }
    return apply(function.op, arguments);
  }

  private static Term apply(Operation op, List<Term> arguments) {
    if (op == Operation.MIN || op == Operation.MAX || op == Operation.RANDOM) {
      return arguments.stream().reduce((a, b) -> Term.of(op, a, b)).orElseThrow();
    }
    if (op == Operation.NEAR && arguments.size() == 3) {
      Term distance = Term.of(Operation.ABS, arguments.get(0).minus(arguments.get(1)));
      return Term.of(Operation.AT_MOST, distance, arguments.get(2));
    }
    return Term.of(op, arguments.toArray(new Term[0]));
  }

  private void close() {
    if (!tokens.take(")")) {
      throw unexpected("an operator or \")\"");
    }
  }

  private Term nested(Supplier<Term> rule) {
    if (++nesting > Expression.MAX_NESTING) {
      throw tokens.fault(
          tokens.position(),
          "the expression is nested too deeply; the limit is "
              + Expression.MAX_NESTING
              + " levels");
    }
    Term term = rule.get();
    nesting--;
    return term;
  }

  private InputException unexpected(String expected) {
    String token = tokens.peek();
    String found = token.isEmpty() ? "the end" : "\"" + token + "\"";
    String cause = "expected " + expected + " but found " + found;
    if (tokens.atDecimalComma()) {
      cause += "; " + DECIMAL_COMMA;
    } else if (FOREIGN.containsKey(token)) {
      cause += "; write " + FOREIGN.get(token) + " instead";
    } else if (tokens.atName() || tokens.atNumber() || token.equals("(")) {
      cause += "; a product needs a *";
    }
    return tokens.fault(tokens.position(), cause);
  }
}
