package trowel.internal.picture;

import trowel.internal.mesh.Mesh;

/**
 * What is drawn of a subdomain.
 *
 * @param values at the vertices
 */
public record Shard(int subdomain, int part, Mesh mesh, double[] values) {}
