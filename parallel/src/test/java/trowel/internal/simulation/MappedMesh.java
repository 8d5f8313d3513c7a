package trowel.internal.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Shape;

/** Writes the image of a mesh as a Gmsh 2.2 file. */
final class MappedMesh {
  private static final Map<Shape, Integer> TYPES =
      Map.of(Shape.TRIANGLE, 2, Shape.QUAD, 3, Shape.TET, 4, Shape.HEX, 5);

  private MappedMesh() {}

  static Path write(Mesh mesh, UnaryOperator<double[]> map) {
    int d = mesh.dimension();
    Map<String, Integer> nodes = new LinkedHashMap<>();
    StringBuilder cells = new StringBuilder();
    for (int c = 0; c < mesh.cells().count(); c++) {
      Shape shape = mesh.cells().shape(c);
      cells.append(c + 1).append(' ').append(TYPES.get(shape)).append(" 2 1 1");
      for (int v = 0; v < shape.vertices(); v++) {
        int first = d * mesh.cells().vertex(c, v);
        double[] p =
            Arrays.copyOf(map.apply(Arrays.copyOfRange(mesh.coordinates(), first, first + d)), 3);
        cells
            .append(' ')
            .append(nodes.computeIfAbsent(p[0] + " " + p[1] + " " + p[2], k -> nodes.size() + 1));
      }
      cells.append('\n');
    }
    StringBuilder text =
        new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + nodes.size() + "\n");
    nodes.forEach((point, tag) -> text.append(tag).append(' ').append(point).append('\n'));
    text.append("$EndNodes\n$Elements\n")
        .append(mesh.cells().count())
        .append('\n')
        .append(cells)
        .append("$EndElements\n");
    try {
      Path file = Files.createTempFile("mapped", ".msh");
      file.toFile().deleteOnExit();
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
