package trowel.internal.partition;

import java.util.List;
import trowel.internal.io.build.BodyChunk;
import trowel.internal.mesh.generate.Box;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.MeshBoundary;
import trowel.internal.mesh.topology.Zones;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * What every rank knows of a body, or of its cells in one chunk.
 *
 * @param selfContactBounds a box round the places where it may touch itself; empty if none
 * @param cells the number of cells before refinement
 * @param simplices how many of them are triangles or tetrahedra
 * @param facets the number of facets on the body's surface; 0 for a box
 * @param chunks the number of chunks that its cells lie in
 */
record BodySummary(
    double[] bounds,
    double[] selfContactBounds,
    long cells,
    long simplices,
    long facets,
    int chunks,
    boolean curved,
    Zones zones) {
  private static final double[] NOWHERE = {};

  static BodySummary of(Box box) {
    long cells = box.cellCount();
    return new BodySummary(
        box.bounds(), NOWHERE, cells, box.shape().isSimplex() ? cells : 0, 0, 1, false, Zones.NONE);
  }

  static BodySummary of(BodyChunk chunk) {
    Mesh mesh = chunk.mesh();
    int d = mesh.dimension();
    long cells = mesh.cells().count();
    long simplices = ((cells << d) - mesh.cells().vertices().length) / ((1 << d) - d - 1);
    int facets = 0;
    for (int zone : mesh.boundary().zone()) {
      facets += zone == MeshBoundary.CUT ? 0 : 1;
    }
    return new BodySummary(
        mesh.bounds(),
        NOWHERE,
        cells,
        simplices,
        facets,
        1,
        !mesh.curvedNodes().isEmpty(),
        chunk.zones());
  }

  /** Sums up the chunks of a body. */
  static BodySummary union(List<BodySummary> chunks) {
    return new BodySummary(
        chunks.stream().map(BodySummary::bounds).reduce(Bounds::union).orElseThrow(),
        chunks.stream()
            .map(BodySummary::selfContactBounds)
            .filter(box -> box.length > 0)
            .reduce(Bounds::union)
            .orElse(NOWHERE),
        chunks.stream().mapToLong(BodySummary::cells).sum(),
        chunks.stream().mapToLong(BodySummary::simplices).sum(),
        chunks.stream().mapToLong(BodySummary::facets).sum(),
        chunks.size(),
        chunks.stream().anyMatch(BodySummary::curved),
        Zones.union(chunks.stream().map(BodySummary::zones).toList()));
  }

  BodySummary touchingItselfIn(double[] box) {
    return new BodySummary(bounds, box, cells, simplices, facets, chunks, curved, zones);
  }

  /** The fraction of the cells that are triangles or tetrahedra. */
  double simplexShare() {
    return (double) simplices / cells;
  }

  void encode(Encoder out) {
    out.putDoubles(bounds)
        .putDoubles(selfContactBounds)
        .putLong(cells)
        .putLong(simplices)
        .putLong(facets);
    zones.encode(out.putInt(chunks).putBoolean(curved));
  }

  static BodySummary decode(Decoder in) {
    return new BodySummary(
        in.getDoubles(),
        in.getDoubles(),
        in.getLong(),
        in.getLong(),
        in.getLong(),
        in.getInt(),
        in.getBoolean(),
        Zones.decode(in));
  }
}
