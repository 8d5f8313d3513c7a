package trowel.internal.physics.heat;

import java.util.List;

/**
 * All that a run needs to go on from one time.
 *
 * @param nextStep the length that the next step should have
 * @param range the least and the greatest u so far
 * @param storedHeat the gain of heat since time 0
 * @param values those of the unknowns of each of this rank's subdomains
 */
public record TimeState(
    double time, double nextStep, double[] range, double storedHeat, List<double[]> values) {}
