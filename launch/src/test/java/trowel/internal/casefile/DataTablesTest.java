package trowel.internal.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.driver.Result;
import trowel.internal.util.InputException;

class DataTablesTest {
  @TempDir Path folder;

  /** Each is the table (-1.5, 2), (0, 4), (1500.5, 5). */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1.5,2\n0,4\n1500.5,5",
        "\ufeffKupfer;\r\n\r\nT [\u00b0C];k\r\n-1,5;2,0\r\n\r\n0;4\r\n1.500,5;5\r\n;\r\n",
        "\"T\",\"k, measured\"\n\"\u22121.5\",\"2\"\n0,4\n\"1,500.5\",5\nSource: a handbook",
        "# falling\n1500.5  5\n0\t 4\n-1.5 2e0",
        "-1,5 2\n0 4\n1500,5 5",
        ",T,k,note\n,-1.5, 2,first\n,0, 4,\n,1 500.5, 5,last"
      })
  void aTableIsReadAsPeopleSaveIt(String text) throws IOException {
    assertThat(valueOf(text, "k(-0.75) + 10 * k(750.25)", "")).isCloseTo(3 + 45, within(1e-12));
  }

  @Property(tries = 40, seed = "1")
  void anyRowsSurviveAnyDialect(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String separator = List.of(",", ";", "\t", " ").get(random.nextInt(4));
    boolean comma = !separator.equals(",") && random.nextBoolean();
    double[] x = random.doubles(random.nextInt(2, 9), -1e4, 1e4).sorted().toArray();
    double[] y = random.doubles(x.length, 1e-6, 1e9).toArray();
    StringBuilder text =
        new StringBuilder(random.nextBoolean() ? "" : "A title\nu" + separator + "k\n");
    for (int row = 0; row < x.length; row++) {
      String line = x[row] + separator + y[row];
      text.append(comma ? line.replace('.', ',') : line)
          .append(random.nextBoolean() ? "\n" : "\r\n\r\n");
    }
    int row = random.nextInt(x.length);
    folder = Files.createTempDirectory("table");
    try {
      assertThat(valueOf(text.toString(), "k(" + x[row] + ")", "")).isEqualTo(y[row]);
    } finally {
      for (String name : List.of("k.csv", "case.toml", "")) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0;1,200/1;1,500 | k.csv:1: \"1,200\" could be 1200 or 1.2",
        "0;1.200/1;1.500 | could be 1.2 or 1200",
        "0;1,5/1;2.5 | k.csv:2: \"2.5\" is not a number with a decimal comma",
        "0,1,2/1,2,3 | 3 columns of numbers",
        "0,1/1,n.a./2,3 | k.csv:2: \"n.a.\" is not a number",
        "#REF!,1/1,2/2,3 | k.csv:1: \"#REF!\" is not a number",
        "O,1/1,2/2,3 | k.csv:1: \"O\" is not a number",
        "0,1/2,2/1,3 | k.csv:3: the argument 1 is out of order",
        "u,k/0,1 | two rows of two numbers"
      })
  void whatCouldBeMisreadIsRefused(String text, String message) {
    assertThatThrownBy(() -> valueOf(text.replace('/', '\n'), "k(0)", ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void keysSettleTheDoubts() throws IOException {
    assertThat(
            valueOf(
                "rho;T;k\n9;0;1,200\n8;2;1,400", "k(1)", ", decimal = \",\", columns = [\"t\", 3]"))
        .isCloseTo(1.3, within(1e-15));
  }

  /** Layers in series have the harmonic mean of their values. */
  @Test
  void aFieldGivesEachCellItsValue() throws IOException {
    Files.writeString(
        folder.resolve("k.dat"), "PERMX\n9 9 9 9 9 9 9 9\n1 2 4\n8 1,2\n4.0D0 8\n/\n");
    String text =
        """
        part = [{min = [0, 0], max = [4, 1], cells = [8, 2]}]
        field.perm = {file = "k.dat", min = [0, 0], max = [4, 1], cells = [4, 2], block = 2}
        equation = {diffusion = "perm"}
        boundary = [{where = "near(x, 0)", dirichlet = 0}, {where = "near(x, 4)", dirichlet = 1}]
        """;
    Result result = Cases.solve(Cases.read(folder, text).input(), 2);
    assertThat(result.boundaryFlux().get(0)).isCloseTo(1 / 1.875, within(1e-9));
    assertThat(result.warnings()).isEmpty();
    assertThat(Cases.solve(Cases.read(folder, text, "field.perm.max=[3,1]").input(), 2).warnings())
        .singleElement()
        .asString()
        .contains("read at x = 4");
    assertThatThrownBy(() -> Cases.read(folder, text, "field.perm.cells=[3,2]"))
        .hasMessageContaining("has 16 numbers, and the grid has 6 cells");
  }

  private double valueOf(String csv, String formula, String keys) throws IOException {
    Files.writeString(folder.resolve("k.csv"), csv);
    String text =
        "table.k = {file = \"k.csv\"%s}\noutput.probes = [\"%s\", 0]\n".formatted(keys, formula);
    return Cases.read(folder, text + Cases.SQUARE).input().probes().get(0)[0];
  }
}
