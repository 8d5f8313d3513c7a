/** Diffusion with data that depend on the solution, and diffusion in time. */
@NullMarked
package trowel.internal.physics.heat;

import org.jspecify.annotations.NullMarked;
