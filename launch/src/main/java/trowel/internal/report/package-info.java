/** What a run tells its user: result.json, report.html, and the lines on the terminal. */
@NullMarked
package trowel.internal.report;

import org.jspecify.annotations.NullMarked;
