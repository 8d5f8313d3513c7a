/**
 * What holds the subdomains together. Each keeps its own values on its boundary, in a trace vector,
 * and one projection E makes any such vector continuous across cuts and mortars.
 */
@NullMarked
package trowel.internal.continuity;

import org.jspecify.annotations.NullMarked;
