/** Krylov iterations on vectors that are spread over the ranks. */
@NullMarked
package trowel.internal.krylov;

import org.jspecify.annotations.NullMarked;
