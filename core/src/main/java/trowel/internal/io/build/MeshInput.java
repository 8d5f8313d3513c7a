package trowel.internal.io.build;

import java.util.List;

/**
 * A mesh to be read. Its points are scaled, and then translated.
 *
 * @param translate empty, or one number per axis
 */
public record MeshInput(MeshReader reader, double scale, List<Double> translate) {}
