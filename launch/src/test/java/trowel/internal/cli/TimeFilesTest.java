package trowel.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeFilesTest {
  private static final String CASE =
      """
      part = [{name = "=a,b", min = [0, 0], max = [1, 1], cells = 6}, {min = [1, 0], max = [2, 1], cells = 7}]
      solver = {subdomain_cells = 12, tolerance = 1e-12}
      equation = {source = "if(t < 1.5, 1, sqrt(3 - t))"}
      boundary = [{name = "cold end", where = "near(x, 0)", dirichlet = 0}]
      time = {end = 2, step = 0.25}
      output = {probes = [2, 0.5], every = 1}
      """;

  @TempDir Path folder;

  @Test
  void theHistoryAndTheSeriesAreWritten() throws IOException {
    assertThat(solve("out", 2).status()).isZero();
    List<String> csv = Files.readAllLines(folder.resolve("out/history.csv"));
    assertThat(csv).hasSize(10);
    assertThat(csv.get(0))
        .startsWith(
            "time,minimum,maximum,stored_heat,\"probe 1\",\"outflow cold end\",\"minimum =a,b\"");
    JsonObject result = result("out");
    JsonArray probes = result.getAsJsonObject("history").getAsJsonArray("probes");
    assertThat(probes.get(8)).isEqualTo(result.get("probes"));
    assertThat(Double.parseDouble(csv.get(9).split(",", -1)[4]))
        .isEqualTo(result.get("probes").getAsDouble());
    assertThat(folder.resolve("out/solution.pvd"))
        .content()
        .contains("timestep=\"0.0\"", "timestep=\"2.0\" file=\"solution-series/time-2.pvtu\"");
    assertThat(folder.resolve("out/solution-series/time-2-rank-1.vtu")).isNotEmptyFile();
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("Outflow through the boundaries", "cold end");
  }

  @Test
  void aRunThatBrokeOffGoesOnWithOtherRanks() throws IOException {
    String mended = "--set=equation.source=if(t < 1.5, 1, sqrt(abs(3 - t)))";
    assertThat(solve("whole", 2, "--set=time.end=4", mended).status()).isZero();
    assertThat(solve("out", 3, "--set=time.end=4").err())
        .contains("in the step from t = 3 to 3.25");
    assertThat(folder.resolve("out/result.json")).doesNotExist();
    assertThat(solve("out", 2, "--resume", "--set=time.end=4", "--set=mesh.refine=1").err())
        .contains("other subdomains");
    assertThat(solve("out", 5, "--resume", "--set=time.end=4", mended).status()).isZero();
    assertThat(result("out").get("energy").getAsDouble())
        .isCloseTo(result("whole").get("energy").getAsDouble(), within(1e-10));
    assertThat(result("out").getAsJsonObject("history").get("times"))
        .isEqualTo(result("whole").getAsJsonObject("history").get("times"));
    assertThat(Files.readAllLines(folder.resolve("out/history.csv"))).hasSize(18);
    assertThat(folder.resolve("out/solution.pvd"))
        .hasSameTextualContentAs(folder.resolve("whole/solution.pvd"));
  }

  @Test
  void aFaultyRunLosesNoEarlierHistory() throws IOException {
    solve("out", 2);
    String history = Files.readString(folder.resolve("out/history.csv"));
    assertThat(solve("out", 2, "--set=equation.diffusion=-1").status()).isEqualTo(2);
    assertThat(folder.resolve("out/history.csv")).hasContent(history);
    assertThat(solve("other", 2, "--resume").err()).contains("no saved state");
    Files.writeString(folder.resolve("out/solution-series/state.bin"), "cut short");
    assertThat(solve("out", 2, "--resume").err()).contains("damaged");
  }

  private JsonObject result(String name) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(name + "/result.json")))
        .getAsJsonObject();
  }

  private Outcome solve(String output, int ranks, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("case.toml"), CASE);
    return Outcome.of(
        Stream.concat(
                Stream.of("solve", file, "-n", ranks, "-o", folder.resolve(output), "--quiet"),
                Stream.of(more))
            .toArray());
  }
}
