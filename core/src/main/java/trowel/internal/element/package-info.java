/** Reference cells, their quadrature and basis functions, and the maps onto a mesh. */
@NullMarked
package trowel.internal.element;

import org.jspecify.annotations.NullMarked;
