/** The discrete problem as solvers see it: local matrices, shared unknowns and mortar rows. */
@NullMarked
package trowel.internal.algebra;

import org.jspecify.annotations.NullMarked;
