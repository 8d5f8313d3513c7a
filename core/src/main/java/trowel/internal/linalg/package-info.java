/**
 * Dense and sparse matrices and their Cholesky factors. Dense arrays are column-major. Every result
 * depends on its arguments alone, to the bit, whichever thread computes it.
 */
@NullMarked
package trowel.internal.linalg;

import org.jspecify.annotations.NullMarked;
