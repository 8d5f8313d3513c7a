package trowel.internal.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.util.InputException;

/** Case files and meshes as editors, systems and people in other countries write them. */
class AsSavedTest {
  private static final String MESH =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $PhysicalNames
      1
      2 7 "Kühler à côté"
      $EndPhysicalNames
      $Nodes
      4
      1 0 0 0
      2 1.5 0 0
      3 1.5 1 0
      4 0 1 0
      $EndNodes
      $Elements
      1
      1 3 1 7 1 2 3 4
      $EndElements
      """;

  /** u is 2 pi x, so the energy is the diffusion times 4 pi^2 times the area. */
  private static final String CASE =
      """
      [parameters]
      "Länge" = 1.5
      [[part]]
      file = "MESH"
      [region."Kühler à côté"]
      diffusion = 2.5
      [mesh]
      refine = 1
      [discretization]
      element = "linear"
      [[boundary]]
      where = "near(x, 0) or not x < Länge"
      dirichlet = "2*pi*max(x, 0)"
      """;

  private static final double ENERGY = 2.5 * 4 * Math.PI * Math.PI * 1.5;

  @TempDir Path folder;

  private double energy(byte[] text) throws IOException {
    Path file = Files.write(folder.resolve("my case.toml"), text);
    return Cases.solve(CaseFile.read(file, List.of()).input(), 1).energy();
  }

  private static byte[] saved(String text, String form) {
    return switch (form) {
      case "mark" -> ("\uFEFF" + text).getBytes(UTF_8);
      case "crlf" -> text.replace("\n", "\r\n").getBytes(UTF_8);
      case "cr" -> text.replace("\n", "\r").getBytes(UTF_8);
      case "nfd" -> Normalizer.normalize(text, Normalizer.Form.NFD).getBytes(UTF_8);
      case "tabs" -> text.replace("\n", " \t\n\n\t").getBytes(UTF_8);
      default -> text.getBytes(Charset.forName(form));
    };
  }

  private String caseWithMesh(String name, String form) throws IOException {
    Files.write(folder.resolve(name), saved(MESH, form));
    return CASE.replace("MESH", name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mark", "crlf", "cr", "nfd", "tabs", "UTF-16", "UTF-16LE", "windows-1252"})
  void eitherFileMayBeSavedInAnyForm(String form) throws IOException {
    assertThat(energy(saved(caseWithMesh("a b.msh", "UTF-8"), form)))
        .isCloseTo(ENERGY, within(1e-9));
    assertThat(energy(saved(caseWithMesh("a b.msh", form), "UTF-8")))
        .isCloseTo(ENERGY, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"NFC", "NFD"})
  void aPathsAccentsMayBeStoredEitherWay(Normalizer.Form form) throws IOException {
    Assumptions.assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")));
    String text = caseWithMesh(Normalizer.normalize("pièce.msh", form), "UTF-8");
    assertThat(energy(saved(text, "UTF-8"))).isCloseTo(ENERGY, within(1e-9));
    assertThat(energy(saved(text, "nfd"))).isCloseTo(ENERGY, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void capitalsAndQuotedNumbersMeanTheSameInAnyLocale(String locale) throws IOException {
    String text =
        caseWithMesh("a.msh", "UTF-8")
            .replaceAll("= ([\\d.]+)\n", "= \"$1\"\n")
            .toUpperCase(Locale.ROOT);
    for (String name : List.of("Länge", "Kühler à côté", "a.msh")) {
      text = text.replace(name.toUpperCase(Locale.ROOT), name);
    }
    Files.writeString(
        folder.resolve("a.msh"),
        MESH.replace("$Nodes", "$NODES").replace("PhysicalNames", "PHYSICALNAMES"));
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(locale));
      assertThat(energy(saved(text, "UTF-8"))).isCloseTo(ENERGY, within(1e-9));
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          output.probes = [[0,5, 0,5]]                      | decimal comma
          output.probes = [[0.5; 0.5]]                      | by commas
          output.fields = False                             | small letters
          boundary = [{ robin = { coefficient = 7,5 } }]    | decimal point
          boundary = [{ where = 'near(x, 0,5)', dirichlet = 0 }] | decimal comma
          equation.diffusion = '1.234,5'                    | decimal point
          equation.diffusion = [[1,5, 0], [0, 1]]           | decimal comma
          region.Kühler.source = 1                          | in quotes
          """)
  void whatIsAmbiguousOrNoTomlIsRefusedByItsCause(String line, String cause) {
    assertThatThrownBy(() -> Cases.read(folder, line + "\n" + Cases.SQUARE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("case.toml:1: ", cause);
  }

  @Test
  void oneLetterInAnotherEncodingIsFoundByItsLine() {
    byte[] text = (CASE + "# ?").getBytes(UTF_8);
    text[text.length - 1] = (byte) 0xe9;
    assertThatThrownBy(() -> energy(text))
        .hasMessageContainingAll("case.toml:14: ", "another encoding");
  }
}
