/** From a case to its solution: the one entry point of the parallel library. */
@NullMarked
package trowel.internal.simulation;

import org.jspecify.annotations.NullMarked;
