/** What every package needs: the error for bad input, growing primitive arrays, flat messages. */
@NullMarked
package trowel.internal.util;

import org.jspecify.annotations.NullMarked;
