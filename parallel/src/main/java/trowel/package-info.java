/**
 * Trowel as a library: it solves {@code -div(diffusion grad u) + reaction u = source} on parts that
 * were meshed independently. Start at {@link trowel.Problem}.
 *
 * <p>This package alone is promised to stay. All below {@code trowel.internal} may change.
 */
@NullMarked
package trowel;

import org.jspecify.annotations.NullMarked;
