/** Reads Gmsh files as they come, and makes conforming, positively oriented bodies of them. */
@NullMarked
package trowel.internal.gmsh;

import org.jspecify.annotations.NullMarked;
