/**
 * Builds bodies from the nodes and cells of a mesh file, with the checks and repairs that all
 * formats share. The ranks read shares of a file, and build chunks of its mesh.
 */
@NullMarked
package trowel.internal.io.build;

import org.jspecify.annotations.NullMarked;
