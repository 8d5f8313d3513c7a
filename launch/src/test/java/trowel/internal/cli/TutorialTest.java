package trowel.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class TutorialTest {
  private static final Pattern FILE =
      Pattern.compile("Save this as `(.*?)`.*?```\\w+\n(.*?)```", Pattern.DOTALL);

  @Test
  @Timeout(120)
  void itsFilesMeshAndAllTheWiresHeatLeavesOnTop(@TempDir Path folder) throws Exception {
    String gmsh = Programs.assumeOnPath("gmsh");
    for (var file = FILE.matcher(Files.readString(Path.of("../docs/tutorial.md"))); file.find(); ) {
      Path saved = Files.writeString(folder.resolve(file.group(1)), file.group(2));
      if (file.group(1).endsWith(".geo")) {
        assertThat(new ProcessBuilder(gmsh, "-2", "-v", "0", saved.toString()).start().waitFor())
            .isZero();
      }
    }
    Outcome outcome = Outcome.of("solve", folder.resolve("heating.toml"), "-o", folder);
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out())
        .contains("2 parts, 1 interface", "outflow 19.9")
        .containsPattern("probe 1 +41\\.4");
  }
}
