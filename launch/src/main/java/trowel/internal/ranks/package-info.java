/**
 * Starts ranks as processes, on this host or on several, and ends them all when one fails. MPJ
 * Express carries the messages; since it notices no failure, a supervisor holds a line to each
 * rank.
 */
@NullMarked
package trowel.internal.ranks;

import org.jspecify.annotations.NullMarked;
