/**
 * Estimates of the error in the energy norm, on the triangles or tetrahedra of one subdomain. What
 * they need from other subdomains comes as notes across cuts, and as misfits on interfaces.
 */
@NullMarked
package trowel.internal.estimate;

import org.jspecify.annotations.NullMarked;
