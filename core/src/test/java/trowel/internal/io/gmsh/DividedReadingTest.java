package trowel.internal.io.gmsh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.Meshes;
import trowel.internal.util.InputException;
import trowel.internal.util.Select;

/** {@link Reading} compares one chunk with many, and one rank with three. */
class DividedReadingTest {
  /**
   * Text in format 4.1 of the cells of a mesh in a random order, with every facet of theirs in the
   * surface 7.
   */
  private static String text(Mesh mesh, int[] cells, Random random) {
    int d = mesh.dimension();
    StringBuilder text = new StringBuilder("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n");
    text.append("1 %1$s 1 %1$s\n%2$s 1 0 %1$s\n".formatted(mesh.vertexCount(), d));
    for (int v = 0; v < mesh.vertexCount(); v++) {
      text.append(3 * v + 1).append('\n');
    }
    for (int v = 0; v < mesh.vertexCount(); v++) {
      double[] x = Arrays.copyOf(Meshes.point(mesh, v), 3);
      text.append(x[0]).append(' ').append(x[1]).append(' ').append(x[2]).append('\n');
    }
    Shape shape = mesh.cells().shape(0);
    List<int[]> corners = new ArrayList<>();
    List<int[]> facets = new ArrayList<>();
    for (int cell : cells) {
      corners.add(Meshes.corners(mesh, cell));
      for (int side = 0; side < shape.facets().length; side++) {
        facets.add(mesh.cells().facet(cell, side));
      }
    }
    Collections.shuffle(corners, random);
    text.append("$EndNodes\n$Elements\n2 %1$s 1 %1$s\n".formatted(facets.size() + cells.length));
    block(d - 1, 7, facets, text);
    block(d, 1, corners, text);
    return text + "$EndElements\n";
  }

  private static void block(int d, int entity, List<int[]> elements, StringBuilder text) {
    int corners = elements.get(0).length;
    int type = d < 3 ? corners - 1 : corners == 4 ? 4 : 5;
    text.append("%s %s %s %s\n".formatted(d, entity, type, elements.size()));
    for (int e = 0; e < elements.size(); e++) {
      text.append(e + 1);
      Arrays.stream(elements.get(e)).forEach(v -> text.append(' ').append(3 * v + 1));
      text.append('\n');
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIANGLE", "QUAD", "TET", "HEX"})
  void aMeshWithRandomHolesHasTheSameBodiesInAnyChunks(Shape shape) {
    Random random = new Random(1);
    Mesh mesh =
        Meshes.distorted(shape, shape.dimension() == 2 ? 16 : shape == Shape.TET ? 4 : 7, random);
    int[] kept = Select.where(mesh.cells().count(), cell -> random.nextInt(5) > 1);
    Reading reading = Reading.inChunks(text(mesh, kept, random).getBytes(UTF_8), 20);
    assertThat(reading.bodies()).hasSizeGreaterThan(1);
    assertThat(reading.warnings()).isEmpty();
    assertThat(reading.volumes().get("1"))
        .isCloseTo(
            Arrays.stream(kept).mapToDouble(cell -> Meshes.volume(mesh, cell)).sum(), within(1e-8));
    assertThat(reading.bodies())
        .allSatisfy(body -> assertThat(body.zones().facets()).containsExactly(Set.of("7")));
  }

  /** The shares are so long that they pass over text a block at a time. */
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aFaultFarIntoAFileIsFoundAtItsLine(String end) {
    Mesh mesh = Meshes.unitBox(Shape.QUAD, 45, 45).mesh();
    String sound = text(mesh, Select.range(0, mesh.cells().count()), new Random(2));
    String bad = sound.replace("\n$EndElements", " 4x\n$EndElements");
    assertThatThrownBy(() -> Reading.inChunks(bad.replace("\n", end).getBytes(UTF_8), 500))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line " + (sound.lines().count() - 1) + ": found \"4x\"");
    String missing = sound.replace("\n$EndElements", "2\n$EndElements");
    assertThatThrownBy(() -> Reading.inChunks(missing.replace("\n", end).getBytes(UTF_8), 500))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line " + (sound.lines().count() - 1) + ": element 2025 has node");
  }

  /** The third cell on a facet reaches far into other chunks, from wherever the facet is. */
  @ParameterizedTest
  @ValueSource(strings = {"-3 -3", "4 4", "-3 4", "4 -3"})
  void aThirdCellOnAFacetIsRefusedWhateverItsChunk(String apex) {
    List<String> nodes = new ArrayList<>(List.of("99 " + apex + " 0"));
    List<String> cells = new ArrayList<>(List.of("99 2 0 13 14 99"));
    for (int v = 0; v < 25; v++) {
      nodes.add("%s %s %s 0".formatted(v + 1, 0.25 * (v % 5), 0.25 * Math.floorDiv(v, 5)));
      if (v % 5 < 4 && v < 20) {
        cells.add("%s 3 0 %s %s %s %s".formatted(v + 1, v + 1, v + 2, v + 7, v + 6));
      }
    }
    String text = Reading.listed(String.join(", ", nodes), String.join(", ", cells));
    assertThatThrownBy(() -> Reading.inChunks(text.getBytes(UTF_8), 5))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("element 99", "overlap");
  }
}
