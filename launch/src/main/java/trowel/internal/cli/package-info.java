/** The command line: its commands, its exit statuses, its log and the folder of results. */
@NullMarked
package trowel.internal.cli;

import org.jspecify.annotations.NullMarked;
