package trowel.internal.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real solves through the scripts, on each way of starting ranks that needs no daemon. */
@Timeout(300)
class DevicesIT {
  private static final Path ROOT = Path.of("..").toAbsolutePath();
  private static final String TROWEL = ROOT.resolve("scripts/trowel").toString();
  private static final String MPJRUN = ROOT.resolve("scripts/mpjrun").toString();
  private static final String JAR = ROOT.resolve("launch/target/trowel.jar").toString();

  @TempDir Path folder;

  @BeforeEach
  void writeTheCase() throws IOException {
    Files.writeString(
        folder.resolve("case.toml"),
        """
        grid = { parts = [4, 4], cells = "8 + 4*((i + j) % 2)" }
        equation = { diffusion = "1 + 999*((i + j) % 2)", source = 1 }
        boundary = [{ dirichlet = 0 }]
        output.probes = [[0.3, 0.6]]
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bddc", "feti-dp", "neumann-neumann"})
  void processesAgreeWithThreads(String method) throws Exception {
    String set = "--set=solver.method=" + method;
    JsonObject threads = solve(TROWEL, "solve", "-n", "2", set);
    assertAgree(solve(TROWEL, "solve", "-n", "3", "--processes", set), threads);
  }

  @Test
  void mpjrunAgreesWithOneRankAndItsFailureLeavesNoResult() throws Exception {
    JsonObject alone = solve(TROWEL, "solve", "-n", "1");
    assertAgree(solve(MPJRUN, "-np", "3", "-jar", JAR, "solve"), alone);

    start(MPJRUN, "-np", "3", "-jar", JAR, "solve", "--set=mesh.refine=-1").waitFor();
    assertThat(Files.readAllLines(folder.resolve("log")))
        .filteredOn(line -> line.contains("mesh.refine"))
        .hasSize(1);
    assertThat(folder.resolve("out/result.json")).doesNotExist();
    assertThat(folder.resolve("out/trowel-last-good/result.json")).exists();
  }

  @Test
  void aRunDoesNotOutliveAKilledStudy() throws Exception {
    Process study =
        start(TROWEL, "study", "--set=grid.parts=[64, 64]", "--set=grid.cells=32", "--ranks=1");
    while (study.children().noneMatch(DevicesIT::isARun)) {
      assertThat(study.isAlive()).isTrue();
      Thread.sleep(20);
    }
    ProcessHandle run = study.children().findFirst().orElseThrow();
    study.destroyForcibly().waitFor();
    while (run.info().command().isPresent()) { // an unreaped process has none
      Thread.sleep(20);
    }
    assertThat(folder.resolve("out/runs").toFile().listFiles())
        .singleElement()
        .satisfies(draft -> assertThat(draft.list()).doesNotContain("result.json"));
  }

  private static boolean isARun(ProcessHandle process) {
    return process.info().commandLine().orElse("").contains("--child-of");
  }

  private static void assertAgree(JsonObject three, JsonObject reference) {
    assertThat(three.get("ranks").getAsInt()).isEqualTo(3);
    assertThat(three.get("iterations").getAsInt())
        .isPositive()
        .isEqualTo(reference.get("iterations").getAsInt());
    for (String key : List.of("energy", "maximum", "probes", "boundary_flux")) {
      assertThat(three.get(key).getAsDouble())
          .as(key)
          .isCloseTo(reference.get(key).getAsDouble(), withinPercentage(1e-10));
    }
  }

  private JsonObject solve(String... command) throws IOException, InterruptedException {
    int status = start(command).waitFor();
    assertThat(status).as(Files.readString(folder.resolve("log"))).isZero();
    return JsonParser.parseString(Files.readString(folder.resolve("out/result.json")))
        .getAsJsonObject();
  }

  private Process start(String... command) throws IOException {
    List<String> words = new ArrayList<>(List.of(command));
    words.addAll(List.of("case.toml", "--output", "out"));
    return new ProcessBuilder(words)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }
}
