/** Estimating the error over all ranks, and refining where it is large. */
@NullMarked
package trowel.internal.adapt;

import org.jspecify.annotations.NullMarked;
