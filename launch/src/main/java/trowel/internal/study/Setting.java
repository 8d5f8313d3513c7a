package trowel.internal.study;

import trowel.internal.casefile.TomlWriter;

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
    return new Setting(
        origin,
        key,
        TomlWriter.inline(value),
        value instanceof String text ? text : TomlWriter.inline(value));
  }

  String assignment() {
    return key + "=" + value;
  }
}
