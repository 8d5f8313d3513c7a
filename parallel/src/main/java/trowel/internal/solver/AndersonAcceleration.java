package trowel.internal.solver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.krylov.Vectors;

/**
 * Anderson's acceleration of the fixed-point iteration w = w + c(w). The next iterate is sum a_k
 * (w_k + c_k) over the last few steps, with the weights of sum 1 that minimize the energy norm of
 * sum a_k c_k. Collective.
 */
public final class AndersonAcceleration {
  /** The steps that are remembered. Each costs two vectors, and more speed up the convergence. */
  private static final int DEPTH = 6;

  /** A correction and the iterate that it leads to, or a combination of such pairs. */
  private record Step(List<double[]> correction, List<double[]> iterate) {
    void add(double a, Step other) {
      Vectors.add(a, other.correction, correction);
      Vectors.add(a, other.iterate, iterate);
    }
  }

  private final MortarSystem system;

  /** Differences of steps, whose corrections are orthonormal. */
  private final Deque<Step> basis = new ArrayDeque<>();

  private @Nullable Step last;

  public AndersonAcceleration(MortarSystem system) {
    this.system = system;
  }

  public List<double[]> next(List<double[]> w, List<double[]> correction) {
    Step step = scaled(1, new Step(correction, w));
    Vectors.add(1, correction, step.iterate);
    if (last != null) {
      last.add(-1, step);
      remember(last);
    }
    last = scaled(1, step);
    orthogonalize(step);
    return step.iterate;
  }

  private void remember(Step difference) {
    if (basis.size() == DEPTH) {
      basis.removeFirst();
    }
    orthogonalize(difference);
    double norm = system.energyNorm(difference.correction);
    if (norm > 0) {
      basis.addLast(scaled(1 / norm, difference));
    }
  }

  private void orthogonalize(Step step) {
    List<double[]> load = system.multiply(step.correction);
    for (Step known : basis) {
      step.add(-system.dot(load, known.correction), known);
    }
  }

  private Step scaled(double a, Step step) {
    Step scaled = new Step(system.vector(), system.vector());
    scaled.add(a, step);
    return scaled;
  }
}
