/**
 * The mortar coupling of two parts: where their facets touch, the multipliers on the nonmortar
 * side, and the rows of the weak continuity condition B u = 0.
 */
@NullMarked
package trowel.internal.mortar;

import org.jspecify.annotations.NullMarked;
