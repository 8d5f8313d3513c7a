package trowel.internal.casefile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import trowel.internal.expression.Expression;
import trowel.internal.expression.Variable;
import trowel.internal.util.InputException;
import trowel.internal.util.Suggestions;

/**
 * A value of a case file. Each accessor reads it as one type, or throws an error that names where
 * the value was written.
 */
public final class Value {
  static final String AUTO = "auto";

  private final TomlNode node;
  private final String key;
  private final String table;
  private final Parameters parameters;

  /**
   * @param key the dotted key, as {@code --set} takes it
   * @param table the value's name in the schema, which matters only if it is a table
   */
  Value(TomlNode node, String key, String table, Parameters parameters) {
    this.node = node;
    this.key = key;
    this.table = table;
    this.parameters = parameters;
  }

  /** Returns an enum constant as users write it: FETI_DP is feti-dp. */
  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Lists constants for a message, as in {@code "a" or "b"}. */
  static String words(Stream<? extends Enum<?>> choices) {
    return choices.map(choice -> '"' + word(choice) + '"').collect(Collectors.joining(" or "));
  }

  /** Returns the place and the key, with which a message about this value begins. */
  public String origin() {
    return key.isEmpty() ? node.place() : node.place() + (isOverride() ? " " : ": ") + key;
  }

  public InputException fault(String cause) {
    return new InputException(origin() + ": " + cause);
  }

  /** Returns the value as it was written: a String, Long, Double, Boolean, List or Map. */
  public Object plain() {
    return node.plain();
  }

  /** Returns this value, or nothing if it is "auto". */
  Optional<Value> unlessAuto() {
    return isWord(AUTO) ? Optional.empty() : Optional.of(this);
  }

  boolean isWord(String word) {
    return word.equalsIgnoreCase(plain().toString());
  }

  public boolean isList() {
    return node instanceof TomlNode.Items;
  }

  public boolean isTable() {
    return node instanceof TomlNode.Entries;
  }

  public Table table() {
    if (node instanceof TomlNode.Entries entries) {
      return new Table(this, entries, table);
    }
    throw expected("a table");
  }

  /** Returns the entries of a list. Any other value counts as a list of one. */
  public List<Value> list() {
    if (!(node instanceof TomlNode.Items list)) {
      return List.of(this);
    }
    List<Value> values = new ArrayList<>();
    for (TomlNode item : list.items()) {
      values.add(new Value(item, key + "." + (values.size() + 1), table, parameters));
    }
    return values;
  }

  public <T> List<T> list(Function<Value, T> reader) {
    return list().stream().map(reader).toList();
  }

  /** Returns a string. An integer is accepted too, and gives its digits. */
  public String text() {
    if (plain() instanceof String || plain() instanceof Long) {
      return plain().toString();
    }
    throw expected("a text in quotes");
  }

  public boolean bool() {
    String word = plain().toString().strip();
    if (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false")) {
      return Boolean.parseBoolean(word);
    }
    throw expected("true or false");
  }

  public <E extends Enum<E>> E choice(Class<E> type) {
    E[] choices = type.getEnumConstants();
    List<String> words = Stream.of(choices).map(Value::word).toList();
    return choices[words.indexOf(oneOf(words))];
  }

  public String oneOf(List<String> words) {
    String word = text().strip().toLowerCase(Locale.ROOT).replace('_', '-');
    if (!words.contains(word)) {
      throw fault("unknown value \"" + text() + "\"; " + Suggestions.nearest(text(), words));
    }
    return word;
  }

  /** Returns a finite number, which may be written as an expression of the parameters. */
  public double number() {
    return expression(List.of()).constant().orElseThrow();
  }

  public double positive() {
    double number = number();
    if (number <= 0) {
      throw fault("must be greater than 0, not " + brief(number));
    }
    return number;
  }

  /** Returns a relative tolerance, between 0 and 1. The reference is named in the error. */
  double relativeTolerance(String reference) {
    if (positive() >= 1) {
      throw fault("must be less than 1, since it is relative to " + reference);
    }
    return number();
  }

  public int integer(int least, int most) {
    return toInteger(number(), least, most, "");
  }

  public double[] numbers() {
    return list().stream().mapToDouble(Value::number).toArray();
  }

  /** Returns two or three coordinates. */
  double[] point() {
    if (!isList() || list().size() < 2 || list().size() > 3) {
      throw expected("two or three coordinates, as in [0, 1.5]");
    }
    return numbers();
  }

  Expression expression(Collection<Variable> variables) {
    Expression expression;
    if (plain() instanceof Number number) {
      expression = Expression.of(origin(), number.doubleValue());
    } else if (plain() instanceof String text) {
      expression = parameters.parse(origin(), text, variables);
    } else {
      throw expected("a number, or an expression in quotes");
    }
    double constant = expression.constant().orElse(0);
    if (!Double.isFinite(constant)) {
      throw fault("must be a finite number, not " + constant);
    }
    return expression;
  }

  /** Rounds a number computed from this value, and refuses it unless it is an integer in range. */
  int toInteger(double number, int least, int most, String circumstance) {
    double whole = Math.rint(number);
    if (!(Math.abs(number - whole) <= 1e-12 * Math.abs(whole) && least <= whole && whole <= most)) {
      throw fault(
          "must be a whole number from %s to %s, not %s%s"
              .formatted(least, most, brief(number), circumstance));
    }
    return (int) whole;
  }

  Value child(String name, TomlNode child) {
    String step = name.contains(".") ? '"' + name + '"' : name;
    return new Value(
        child, key.isEmpty() ? step : key + "." + step, Schema.inside(table, name), parameters);
  }

  Parameters names() {
    return parameters;
  }

  boolean isOverride() {
    return node.place().equals(Overrides.PLACE);
  }

  InputException expected(String expected) {
    String found = plain() instanceof String text ? '"' + text + '"' : plain().toString();
    if (isList() || isTable()) {
      found = isTable() ? "a table" : "a list of " + list().size();
    }
    return fault("expected " + expected + ", not " + found + commaHint());
  }

  /** Returns a hint for an error message if this list may have been split at decimal commas. */
  String commaHint() {
    List<Value> items = list();
    boolean split =
        IntStream.range(1, items.size())
            .anyMatch(
                i ->
                    items.get(i - 1).plain() instanceof Long
                        && items.get(i).plain() instanceof Long);
    return split ? "; if it has a decimal comma, write a point, as in 1.5" : "";
  }

  private static String brief(double number) {
    return Double.toString(number).replaceFirst("\\.0$", "");
  }
}
