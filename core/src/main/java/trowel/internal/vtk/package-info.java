/** Writes solutions in VTK's XML formats, for ParaView. */
@NullMarked
package trowel.internal.vtk;

import org.jspecify.annotations.NullMarked;
