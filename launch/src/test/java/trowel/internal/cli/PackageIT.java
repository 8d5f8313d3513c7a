package trowel.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked outside the checkout. It is built under the Maven profile "package". */
@Timeout(300)
@EnabledIfSystemProperty(named = "trowel.package", matches = ".+")
class PackageIT {
  @TempDir static Path folder;

  @BeforeAll
  static void unpackWhereThePathHasASpace() throws Exception {
    Files.createDirectory(folder.resolve("my tools"));
    run(
        "tar",
        "-xzf",
        System.getProperty("trowel.package"),
        "-C",
        "my tools",
        "--strip-components=1");
    Files.createSymbolicLink(folder.resolve("trowel"), Path.of("my tools/bin/trowel"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-n=2", "--processes"})
  void itSolvesTheMainExampleThroughALink(String flag) throws Exception {
    assertThat(run("./trowel", "solve", "my tools/examples/nafems-t4.toml", flag))
        .containsPattern("probe 1 +18\\.2[4-7]")
        .contains("OpenBLAS")
        .doesNotContainIgnoringCase("warning");
    assertThat(folder.resolve("results/nafems-t4/report.html")).content().contains("<image");
    assertThat(folder.resolve("cache/trowel"))
        .isDirectoryContaining(
            file -> file.toString().endsWith(".jsa") && file.toFile().length() > 0);
  }

  @Test
  void everyLibraryInItHasItsNoticeAndEveryPlatformItsBlas() throws IOException {
    Path home = folder.resolve("my tools");
    List<String> noticed = new ArrayList<>(List.of("trowel/", "META-INF/"));
    for (String line : Files.readAllLines(home.resolve("THIRD-PARTY.md"))) {
      if (line.startsWith("|") && line.contains("`")) {
        String[] cells = line.replace("`", "").split(" *\\| *", 0);
        noticed.addAll(List.of(cells[2].split(", ", 0)));
        assertThat(cells[4].split(" with ", 0))
            .allSatisfy(
                name -> assertThat(home.resolve("licenses/" + name + ".txt")).isNotEmptyFile());
      }
    }
    try (ZipFile jar = new ZipFile(home.resolve("lib/trowel.jar").toFile())) {
      List<String> files =
          jar.stream().filter(entry -> !entry.isDirectory()).map(entry -> entry.getName()).toList();
      assertThat(files).filteredOn(file -> noticed.stream().noneMatch(file::startsWith)).isEmpty();
      assertThat(files).filteredOn(file -> file.contains("/libopenblas.")).hasSize(4);
    }
  }

  @Test
  void bashCompletesCommandsAndFlags() throws Exception {
    String script =
        """
        eval "$(./trowel completion)"
        compopt() { :; } # the real one works only at a prompt
        offer() { COMP_WORDS=(trowel "$@") COMP_CWORD=$# COMP_LINE="trowel $*"; _complete_trowel; echo "${COMPREPLY[*]}"; }
        offer so; offer solve --proc; offer study --va
        """;
    assertThat(run("bash", "-c", script)).isEqualTo("solve\n--processes\n--vary\n");
  }

  private static String run(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
