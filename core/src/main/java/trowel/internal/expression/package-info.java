/**
 * The formulas of a case file: parsed into a graph of terms, differentiated exactly, and compiled
 * to a flat program of array operations.
 */
@NullMarked
package trowel.internal.expression;

import org.jspecify.annotations.NullMarked;
