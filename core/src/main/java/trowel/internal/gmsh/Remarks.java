package trowel.internal.gmsh;

import java.nio.file.Path;
import java.util.function.Consumer;
import trowel.internal.util.InputException;

/** Refusals and warnings, which all open with the file's name. */
record Remarks(Path file, Consumer<String> warnings) {
  InputException refusal(String text) {
    return refusal("", text);
  }

  InputException refusal(String place, String text) {
    return new InputException(file + place + ": " + text + ".");
  }

  void warn(String text) {
    warnings.accept(file + ": " + text + ".");
  }
}
