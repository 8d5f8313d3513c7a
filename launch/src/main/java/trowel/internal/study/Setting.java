package trowel.internal.study;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/**
 * A key of the case file with one value.
 *
 * @param origin where the user wrote it, to open a message
 * @param value as {@code --set} takes it
 * @param label as a table shows it
 */
record Setting(String origin, String key, String value, String label) {
  /** From a value that was read as TOML. */
  static Setting of(String origin, String key, Object value) {
    return new Setting(origin, key, toml(value), value instanceof String text ? text : toml(value));
  }

  String assignment() {
    return key + "=" + value;
  }

  /** On one line. */
  static String toml(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Setting::toml).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> table) {
      return table.entrySet().stream()
          .map(entry -> toml(entry.getKey()) + " = " + toml(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return value instanceof String text ? "\"" + Toml.tomlEscape(text) + "\"" : value.toString();
  }
}
