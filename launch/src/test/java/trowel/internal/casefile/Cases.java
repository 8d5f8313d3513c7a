package trowel.internal.casefile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Small case files for the tests. */
final class Cases {
  /** Four lines. */
  static final String SQUARE =
      """
      [[part]]
      min = [0, 0]
      max = [1, 1]
      cells = 2
      """;

  private Cases() {}

  static CaseFile read(Path folder, String text, String... sets) throws IOException {
    return CaseFile.read(Files.writeString(folder.resolve("case.toml"), text), List.of(sets));
  }
}
