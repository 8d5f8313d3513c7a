/**
 * Algebraic multigrid by smoothed aggregation, on matrices whose rows are dealt out to the ranks in
 * blocks.
 */
@NullMarked
package trowel.internal.multigrid.algebraic;

import org.jspecify.annotations.NullMarked;
