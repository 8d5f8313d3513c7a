package trowel.internal.io.build;

import trowel.internal.mesh.topology.Zones;
import trowel.internal.mesh.topology.Mesh;

/**
 * The cells that a body has in one chunk. They need not be connected, unless they are the whole
 * body. Their facets towards other chunks are {@code MeshBoundary#CUT}.
 *
 * @param input the index of the mesh
 * @param body the index of the body in that mesh, in the order of the first cells
 * @param chunk a number that orders the chunks of a body
 * @param zones those that occur in this chunk
 */
public record BodyChunk(int input, int body, int chunk, Mesh mesh, Zones zones) {}
