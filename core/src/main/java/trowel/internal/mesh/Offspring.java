package trowel.internal.mesh;

import trowel.internal.linalg.SparseMatrix;

/**
 * A piece that comes from refining another.
 *
 * @param interpolation to its vertices, from those of the other
 */
public record Offspring(Piece piece, SparseMatrix interpolation) {}
