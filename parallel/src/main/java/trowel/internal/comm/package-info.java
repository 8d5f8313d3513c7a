/** Messages between ranks. No other package knows of MPJ Express. */
@NullMarked
package trowel.internal.comm;

import org.jspecify.annotations.NullMarked;
