/** What all solvers have in common: their settings, and what goes in and comes out. */
@NullMarked
package trowel.internal.solver;

import org.jspecify.annotations.NullMarked;
