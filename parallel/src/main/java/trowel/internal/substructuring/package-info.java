/** FETI-DP, BDDC and balancing Neumann-Neumann, on one layer of Schur complements. */
@NullMarked
package trowel.internal.substructuring;

import org.jspecify.annotations.NullMarked;
