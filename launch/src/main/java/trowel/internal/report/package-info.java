/** What a run tells its user: result.json, and the lines on the terminal. */
@NullMarked
package trowel.internal.report;

import org.jspecify.annotations.NullMarked;
