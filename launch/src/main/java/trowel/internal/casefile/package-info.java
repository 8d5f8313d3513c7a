/**
 * Reads a case file into the values that the solver takes. A key is declared in {@code Schema}, and
 * read in one line from its {@code Table}.
 */
@NullMarked
package trowel.internal.casefile;

import org.jspecify.annotations.NullMarked;
