/** How much memory a run will need, told before it takes any. */
@NullMarked
package trowel.internal.memory;

import org.jspecify.annotations.NullMarked;
