/** Wing sections, and a mesh of the plane round some of them in parts that do not match. */
@NullMarked
package trowel.internal.airfoil;

import org.jspecify.annotations.NullMarked;
