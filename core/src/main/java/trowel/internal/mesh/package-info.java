/** Conforming meshes of one body in two or three dimensions: made, refined and cut into pieces. */
@NullMarked
package trowel.internal.mesh;

import org.jspecify.annotations.NullMarked;
