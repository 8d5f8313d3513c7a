/**
 * From parts to one rank's share of the discrete problem: reading, cutting, distributing, finding
 * the contacts, and assembling.
 */
@NullMarked
package trowel.internal.decomposition;

import org.jspecify.annotations.NullMarked;
