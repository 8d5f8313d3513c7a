package trowel.internal.io.build;

import org.jspecify.annotations.Nullable;
import trowel.internal.mesh.partition.CellPartition;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.Zones;

/**
 * The cells that a body has in one chunk. They need not be connected, unless they are the whole
 * body. Their facets towards other chunks are {@code MeshBoundary#CUT}.
 *
 * @param input the index of the mesh
 * @param body the index of the body in that mesh, in the order of the first cells
 * @param chunk a number that orders the chunks of a body
 * @param zones those that occur in this chunk
 * @param components the connected sets of its cells, if they are known
 */
public record BodyChunk(
    int input, int body, int chunk, Mesh mesh, Zones zones, @Nullable CellPartition components) {
  public BodyChunk ofInput(int index) {
    return new BodyChunk(index, body, chunk, mesh, zones, components);
  }
}
