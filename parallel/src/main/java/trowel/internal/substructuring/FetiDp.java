package trowel.internal.substructuring;

import trowel.internal.krylov.ConjugateGradient;
import trowel.internal.krylov.Convergence;
import trowel.internal.util.Keys;
import trowel.internal.continuity.Projection;
import trowel.internal.continuity.Trace;
import trowel.internal.krylov.Vectors;

/**
 * Dual-primal FETI. The jump operator is P = I - E = B_D' B, and the unknown is the force mu = B'
 * lambda between the subdomains: P S~^-1 mu = P S~^-1 g, preconditioned by P' S~ P. The iterates are
 * those of the usual F = B S~^-1 B' with B_D S B_D'.
 */
final class FetiDp implements TraceMethod {
  

  private final Projection projection;
  private final Trace trace;
  private final PartialAssembly partiallyAssembled;

  FetiDp(Substructures parts, Projection projection) {
    this.projection = projection;
    trace = parts.trace();
    partiallyAssembled = new PartialAssembly(parts);
  }

  @Override
  public int coarseSize() {
    return partiallyAssembled.coarseSize();
  }

  @Override
  public Convergence solve(ConjugateGradient iteration, double[] g, double[] u) {
    double[] force = trace.vector();
    partiallyAssembled.solve(g, u);
    double noise = noise(u);
    projection.jump(u);
    Convergence convergence = iteration.solve(this::flexibility, this::precondition, u, force, noise);
    Vectors.combine(1, g, -1, force);
    partiallyAssembled.solve(force, u);
    projection.apply(u);
    return convergence;
  }

  private void flexibility(double[] force, double[] jump) {
    partiallyAssembled.solve(force, jump);
    projection.jump(jump);
  }

  private void precondition(double[] jump, double[] force) {
    partiallyAssembled.multiply(jump, force);
    projection.jumpTransposed(force);
  }

  /**
   * The size of the jump that rounding alone gives to u. The primal constraints may leave no more
   * than that, as for a constant flux, and no iteration can reduce it.
   */
  private double noise(double[] u) {
    double[] error = trace.vector();
    for (int i = 0; i < trace.system().locals().size(); i++) {
      long seed = Keys.mix(trace.system().locals().get(i).subdomain());
      for (int k = trace.offset(i); k < trace.offset(i + 1); k++) {
        error[k] = (Keys.mix(seed++) < 0 ? -ROUNDING : ROUNDING) * u[k];
      }
    }
    double[] force = trace.vector();
    projection.jump(error);
    partiallyAssembled.multiply(error, force);
    return Math.sqrt(Math.abs(trace.dot(error, force)));
  }
}
