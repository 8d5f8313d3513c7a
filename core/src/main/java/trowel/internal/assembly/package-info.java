/** The matrix and the load of one subdomain, its boundary conditions, and norms of the error. */
@NullMarked
package trowel.internal.assembly;

import org.jspecify.annotations.NullMarked;
