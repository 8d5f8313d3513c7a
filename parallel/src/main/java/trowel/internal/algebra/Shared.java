package trowel.internal.algebra;

import trowel.internal.mortar.Address;

/**
 * An unknown, not a fixed one, of which several subdomains have a copy: on a cut, or at a
 * continuous cross point.
 *
 * @param copies the {@link Address} of every copy, ascending
 * @param onMortar whether it also lies on a mortar interface
 */
public record Shared(int dof, long[] copies, boolean onMortar) {}
