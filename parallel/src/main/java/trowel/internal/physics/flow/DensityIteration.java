package trowel.internal.physics.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import trowel.internal.krylov.Convergence;
import trowel.internal.krylov.StopReason;
import trowel.internal.krylov.Vectors;
import trowel.internal.partition.Partition;
import trowel.internal.solver.AndersonAcceleration;
import trowel.internal.solver.SolverSettings;
import trowel.internal.util.Complex;

/**
 * The fixed-point iteration div(rho grad correction) = -div(rho grad phi), where rho is the density
 * of the last phi. It follows Engelmann, Hoppe, Iliash, Kuznetsov, Vassilevski and Wohlmuth,
 * "Adaptive finite element methods for domain decomposition on nonmatching grids". Unlike theirs,
 * the density on the left stays that of the free stream, so one solver serves all steps, and {@link
 * AndersonAcceleration} makes up for that. The first step gives the incompressible flow.
 * Collective.
 */
final class DensityIteration {
  /**
   * The error that a solve may leave, relative to the last correction. A larger one makes the steps
   * cheaper, and more of them necessary.
   */
  private static final double INEXACT = 0.003;

  private static final double ROUNDING = 1e-13;

  private final FreeStream stream;
  private final LaplaceSolver laplacian;
  private final Velocities velocities;

  /** The flux of the free stream into the profiles, which the disturbance undoes. */
  private final List<double[]> blocked;

  /** The energy norm of each correction, relative to the first. */
  private final List<Double> corrections = new ArrayList<>(List.of(1.0));

  private final KuttaCondition kutta;
  private List<double[]> disturbance;
  private final double scale;

  /** Makes the first step. */
  DensityIteration(
      Partition partition,
      FlowBoundaries boundaries,
      FreeStream stream,
      LaplaceSolver laplacian,
      Velocities velocities) {
    this.stream = stream;
    this.laplacian = laplacian;
    this.velocities = velocities;
    blocked = laplacian.system.vector();
    for (Profile profile : boundaries.profiles()) {
      Complex near = profile.loop().point(0);
      profile.loop().addOutflow(x -> x.minus(near).cross(stream.direction()), partition, blocked);
    }
    disturbance = laplacian.solve(blocked, 0);
    scale = laplacian.system.energyNorm(disturbance);
    kutta = new KuttaCondition(partition, boundaries, stream, laplacian, velocities);
  }

  Potential potential() {
    return kutta.complete(stream.direction(), disturbance);
  }

  int steps() {
    return corrections.size();
  }

  /**
   * Makes the remaining steps.
   *
   * @param progress is called before each step
   * @return the convergence of the first solve, or of one that failed, or of the steps if those ran
   *     out
   */
  Convergence run(SolverSettings settings, Consumer<String> progress) {
    AndersonAcceleration anderson = new AndersonAcceleration(laplacian.system);
    double size = stream.mach() * stream.mach(); // about that of the next correction
    while (stream.isCompressible() && failure().isEmpty()) {
      if (steps() > settings.maxIterations()) {
        return new Convergence(StopReason.MAX_ITERATIONS, corrections, null, 0);
      }
      progress.accept("step " + (steps() + 1) + ": ");
      List<double[]> correction = laplacian.solve(residual(), INEXACT * size * scale);
      size = laplacian.system.energyNorm(correction) / scale;
      corrections.add(size);
      disturbance = anderson.next(disturbance, correction);
      if (size <= Math.max(settings.tolerance(), ROUNDING)) {
        break;
      }
    }
    return failure().orElse(laplacian.solves.get(0));
  }

  private Optional<Convergence> failure() {
    return laplacian.solves.stream().filter(solve -> !solve.stop().converged()).findFirst();
  }

  /**
   * Returns the residual of div(rho grad phi) = 0. The circulating flows satisfy the equation for
   * rho = 1, so they only enter the term with rho - 1.
   */
  private List<double[]> residual() {
    List<double[]> residual = laplacian.system.vector();
    Vectors.add(1, blocked, residual);
    Vectors.add(-1, laplacian.system.multiply(disturbance), residual);
    velocities.subtractFlux(potential(), q2 -> stream.density(q2) - 1, residual);
    return residual;
  }
}
