/** Pages and plots as HTML and SVG, for reports and studies. */
@NullMarked
package trowel.internal.figure;

import org.jspecify.annotations.NullMarked;
