/** The data of -div(a grad u) + b u = f: parts, coefficients and boundary conditions. */
@NullMarked
package trowel.internal.problem;

import org.jspecify.annotations.NullMarked;
