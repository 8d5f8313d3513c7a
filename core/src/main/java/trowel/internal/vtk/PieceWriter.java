package trowel.internal.vtk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import trowel.internal.mesh.Cells;
import trowel.internal.vtk.Vtk.Block;

/** Streams blocks as one unstructured grid, whose arrays are appended as raw bytes. */
final class PieceWriter {
  // The arrays are declared in the reverse of their stored order: meshio looks each up by its
  // offset while it rewrites the offsets, and would otherwise find a rewritten one now and then.
  private static final String HEADER =
      """
      <?xml version="1.0"?>
      <VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
      <UnstructuredGrid>
      <Piece NumberOfPoints="%d" NumberOfCells="%d">
      <PointData Scalars="u">
      <DataArray type="Float64" Name="u" format="appended" offset="%d"/>
      </PointData>
      <CellData>INDICATOR
      <DataArray type="Int32" Name="part" format="appended" offset="%d"/>
      <DataArray type="Int32" Name="subdomain" format="appended" offset="%d"/>
      </CellData>
      <Points>
      <DataArray type="Float64" Name="points" NumberOfComponents="3" format="appended" offset="%d"/>
      </Points>
      <Cells>
      <DataArray type="UInt8" Name="types" format="appended" offset="%d"/>
      <DataArray type="INDEX" Name="offsets" format="appended" offset="%d"/>
      <DataArray type="INDEX" Name="connectivity" format="appended" offset="0"/>
      </Cells>
      </Piece>
      </UnstructuredGrid>
      <AppendedData encoding="raw">
      _\
      """;

  private final WritableByteChannel channel;
  private final List<Block> blocks;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN);
  private final int indexBytes;
  private long points;
  private long cells;
  private long corners;

  PieceWriter(WritableByteChannel channel, List<Block> blocks) {
    this.channel = channel;
    this.blocks = blocks;
    for (Block block : blocks) {
      points += block.mesh().vertexCount();
      cells += block.mesh().cells().count();
      corners += block.mesh().cells().vertices().length;
    }
    indexBytes = corners > Integer.MAX_VALUE ? Long.BYTES : Integer.BYTES;
  }

  void write() throws IOException {
    text(header());
    connectivity();
    offsets();
    types();
    points();
    cellField(false);
    cellField(true);
    if (hasIndicators()) {
      numbers(cells, Block::indicators);
    }
    numbers(points, Block::values);
    text("\n</AppendedData>\n</VTKFile>\n");
    flush();
  }

  /** Each array is stored after its length, in 8 bytes. */
  private String header() {
    long offsets = 8 + indexBytes * corners;
    long types = offsets + 8 + indexBytes * cells;
    long places = types + 8 + cells;
    long subdomain = places + 8 + 24 * points;
    long part = subdomain + 8 + 4 * cells;
    long indicator = part + 8 + 4 * cells;
    long u = indicator + (hasIndicators() ? 8 + 8 * cells : 0);
    String declared =
        "<DataArray type=\"Float64\" Name=\"indicator\" format=\"appended\" offset=\""
            + indicator
            + "\"/>";
    String header =
        HEADER
            .replace("INDEX", indexBytes == Long.BYTES ? "Int64" : "Int32")
            .replace("INDICATOR", hasIndicators() ? declared : "");
    return String.format(
        Locale.ROOT, header, points, cells, u, part, subdomain, places, types, offsets);
  }

  private void connectivity() throws IOException {
    room(8).putLong(indexBytes * corners);
    long first = 0;
    for (Block block : blocks) {
      for (int vertex : block.mesh().cells().vertices()) {
        index(first + vertex);
      }
      first += block.mesh().vertexCount();
    }
  }

  private void offsets() throws IOException {
    room(8).putLong(indexBytes * cells);
    long first = 0;
    for (Block block : blocks) {
      int[] start = block.mesh().cells().start();
      for (int cell = 1; cell < start.length; cell++) {
        index(first + start[cell]);
      }
      first += start[start.length - 1];
    }
  }

  private void types() throws IOException {
    room(8).putLong(cells);
    for (Block block : blocks) {
      Cells shapes = block.mesh().cells();
      for (int cell = 0; cell < shapes.count(); cell++) {
        byte type =
            switch (shapes.shape(cell)) {
              case SEGMENT -> 3;
              case TRIANGLE -> 5;
              case QUAD -> 9;
              case TET -> 10;
              case HEX -> 12;
            };
        room(1).put(type);
      }
    }
  }

  private void points() throws IOException {
    room(8).putLong(24 * points);
    for (Block block : blocks) {
      int d = block.mesh().dimension();
      double[] x = block.mesh().coordinates();
      for (int i = 0; i < x.length; i += d) {
        room(24).putDouble(x[i]).putDouble(x[i + 1]).putDouble(d == 3 ? x[i + 2] : 0);
      }
    }
  }

  private void cellField(boolean part) throws IOException {
    room(8).putLong(4 * cells);
    for (Block block : blocks) {
      int value = part ? block.part() : block.subdomain();
      for (int left = block.mesh().cells().count(); left > 0; left--) {
        room(4).putInt(value);
      }
    }
  }

  private boolean hasIndicators() {
    return blocks.stream().anyMatch(block -> block.indicators().length > 0);
  }

  private void numbers(long count, Function<Block, double[]> field) throws IOException {
    room(8).putLong(8 * count);
    for (Block block : blocks) {
      for (double value : field.apply(block)) {
        room(8).putDouble(value);
      }
    }
  }

  private void index(long value) throws IOException {
    if (indexBytes == Long.BYTES) {
      room(8).putLong(value);
    } else {
      room(4).putInt((int) value);
    }
  }

  private void text(String text) throws IOException {
    room(text.length()).put(text.getBytes(StandardCharsets.US_ASCII));
  }

  private ByteBuffer room(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      flush();
    }
    return buffer;
  }

  private void flush() throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
    buffer.clear();
  }
}
