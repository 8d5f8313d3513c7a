/**
 * Solvers on a hierarchy of meshes. They share its levels, the transfer of Xu and Chen
 * (interpolate, then enforce the mortar condition) and the smoothers. Substructuring solves the
 * coarsest level.
 */
@NullMarked
package trowel.internal.multilevel;

import org.jspecify.annotations.NullMarked;
