package trowel.internal.simulation;

import trowel.internal.comm.Communicator;

/** Runs a case. Every rank calls the same method with the same case. */
public final class Simulation {
  public static final Driver DIFFUSION = new DiffusionDriver();

  private Simulation() {}

  /** See {@link Driver#outline}. */
  public static Outline outline(Case input, Communicator comm) {
    return input.driver().outline(input, comm);
  }

  /** See {@link Driver#solve}. */
  public static Solution solve(Case input, Communicator comm, Stopwatch watch) {
    return input.driver().solve(input, comm, watch);
  }
}
