/**
 * Starts ranks as processes, on this host or on several, or joins those that another program has
 * started, and ends them all when one fails. MPJ Express carries the messages. Since it notices no
 * failure, a supervisor keeps a connection to each rank.
 */
@NullMarked
package trowel.internal.ranks;

import org.jspecify.annotations.NullMarked;
