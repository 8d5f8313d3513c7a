package trowel.internal.vtk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import trowel.internal.mesh.Mesh;

/** Writes one .vtu file for each rank, and the .pvtu file that lists them. */
public final class Vtk {
  /**
   * A subdomain's mesh with the solution at its vertices.
   *
   * @param indicators of the error in each cell; empty in all blocks or in none
   */
  public record Block(int subdomain, int part, Mesh mesh, double[] values, double[] indicators) {
    public Block {
      if (values.length != mesh.vertexCount()) {
        throw new IllegalArgumentException(
            values.length + " values for " + mesh.vertexCount() + " vertices");
      }
    }
  }

  private Vtk() {}

  /**
   * Writes the point field u and the cell fields part, subdomain and indicator of any number of
   * blocks.
   */
  public static void writePiece(Path file, List<Block> blocks) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING)) {
      new PieceWriter(channel, blocks).write();
    }
  }

  /** Lists the pieces, by their paths relative to the index. */
  public static void writeIndex(Path pvtu, List<String> pieceFiles, boolean indicators)
      throws IOException {
    StringBuilder text =
        new StringBuilder(
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <VTKFile type="PUnstructuredGrid" version="1.0" byte_order="LittleEndian" \
            header_type="UInt64">
            <PUnstructuredGrid GhostLevel="0">
            <PPointData Scalars="u"><PDataArray type="Float64" Name="u"/></PPointData>
            <PCellData>
            <PDataArray type="Int32" Name="part"/>
            <PDataArray type="Int32" Name="subdomain"/>
            %s</PCellData>
            <PPoints><PDataArray type="Float64" Name="points" NumberOfComponents="3"/></PPoints>
            """
                .formatted(indicators ? "<PDataArray type=\"Float64\" Name=\"indicator\"/>" : ""));
    for (String piece : pieceFiles) {
      String escaped = piece.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
      text.append("<Piece Source=\"").append(escaped).append("\"/>\n");
    }
    Files.writeString(pvtu, text.append("</PUnstructuredGrid>\n</VTKFile>\n"));
  }
}
