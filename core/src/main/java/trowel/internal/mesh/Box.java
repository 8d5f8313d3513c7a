package trowel.internal.mesh;

/**
 * A rectangle or a brick, meshed along grid lines.
 *
 * @param lines for each axis, the increasing coordinates of its grid lines
 */
public record Box(double[][] lines, Shape shape) {}
