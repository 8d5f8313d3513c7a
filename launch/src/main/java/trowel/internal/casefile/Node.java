package trowel.internal.casefile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A TOML value and the place where it was written: a file and a line, or a flag. */
sealed interface Node {
  String place();

  /** The value as maps, lists, texts, numbers and booleans. */
  Object plain();

  /** A String, Long, Double or Boolean. */
  record Scalar(String place, Object plain) implements Node {}

  record Items(String place, List<Node> items) implements Node {
    @Override
    public List<Object> plain() {
      return items.stream().map(Node::plain).toList();
    }
  }

  /** A table. Its reader adds the defaults that it takes. */
  record Entries(String place, Map<String, Node> entries) implements Node {
    Entries(String place) {
      this(place, new LinkedHashMap<>());
    }

    @Nullable Node get(String key) {
      return entries.get(key);
    }

    @Override
    public Map<String, Object> plain() {
      Map<String, Object> plain = new LinkedHashMap<>();
      entries.forEach((key, node) -> plain.put(key, node.plain()));
      return plain;
    }
  }

  /** A default: a text, a number, a boolean, a constant of an enum, or a list of them. */
  static Node of(String place, Object value) {
    if (value instanceof List<?> list) {
      List<Node> items = new ArrayList<>();
      list.forEach(item -> items.add(of(place, item)));
      return new Items(place, items);
    }
    if (value instanceof Integer whole) {
      return new Scalar(place, whole.longValue());
    }
    return new Scalar(place, value instanceof Enum<?> choice ? Value.word(choice) : value);
  }
}
