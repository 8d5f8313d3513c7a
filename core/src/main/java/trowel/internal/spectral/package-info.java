/**
 * One rectangle of a plate: polynomials of high degree with value and slope on each side, and the
 * singular functions of a re-entrant corner or a crack tip.
 */
@NullMarked
package trowel.internal.spectral;

import org.jspecify.annotations.NullMarked;
