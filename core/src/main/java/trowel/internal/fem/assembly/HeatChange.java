package trowel.internal.fem.assembly;

import java.util.Arrays;
import trowel.internal.krylov.Vectors;
import trowel.internal.problem.ComputedField;
import trowel.internal.problem.FieldSampler;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.Bounds;

/**
 * The heat that a unit of volume takes up as u goes from one field to another, which is the
 * integral of the capacity over u. Steps in this enthalpy conserve heat, and cannot pass over a
 * latent heat.
 */
public final class HeatChange {
  /** Gauss's rule of three points on [0, 1]. */
  private static final double[] POINTS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

  private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

  private final FieldSampler sampler;
  private final ScalarField capacity;
  private final double[] samples = new double[PointBatch.CAPACITY];

  private HeatChange(int dimension, ScalarField capacity) {
    sampler = new FieldSampler(dimension);
    this.capacity = capacity;
  }

  /** Returns it as a field, which belongs to one thread. */
  public static ScalarField of(
      int dimension, ScalarField capacity, ScalarField from, ScalarField to) {
    HeatChange change = new HeatChange(dimension, capacity);
    return new ComputedField(
        capacity.origin(),
        false,
        (points, values) -> {
          double[] first = new double[points.count()];
          double[] last = new double[points.count()];
          change.sampler.evaluate(from, points, first);
          change.sampler.evaluate(to, points, last);
          change.integrate(points, first, last, values);
        });
  }

  /** Returns the capacity, as a field that refuses negative values. It belongs to one thread. */
  public static ScalarField checked(int dimension, ScalarField capacity) {
    HeatChange change = new HeatChange(dimension, capacity);
    return capacity.constant().orElse(-1) >= 0
        ? capacity
        : new ComputedField(capacity.origin(), capacity.readsSolution(), change::sample);
  }

  /** Applies the rule between the knots of the capacity. */
  private void integrate(PointBatch points, double[] first, double[] last, double[] values) {
    int n = points.count();
    double[] range = Bounds.union(Bounds.ofPoints(1, first), Bounds.ofPoints(1, last));
    double[] knots = capacity.knotsInSolution(range[0], range[1]);
    Arrays.fill(values, 0, n, 0);
    double[] from = new double[n];
    double[] length = new double[n];
    for (int piece = 0; piece <= knots.length; piece++) {
      double low = piece == 0 ? range[0] : knots[piece - 1];
      double high = piece == knots.length ? range[1] : knots[piece];
      for (int p = 0; p < n; p++) {
        from[p] = Math.max(low, Math.min(high, first[p]));
        length[p] = Math.max(low, Math.min(high, last[p])) - from[p];
      }
      for (int q = 0; q < POINTS.length && !Vectors.isZero(length, 0, n); q++) {
        for (int p = 0; p < n; p++) {
          points.solution()[p] = length[p] == 0 ? first[p] : from[p] + POINTS[q] * length[p];
        }
        sample(points, samples);
        for (int p = 0; p < n; p++) {
          values[p] += WEIGHTS[q] * length[p] * samples[p];
        }
      }
    }
  }

  private void sample(PointBatch points, double[] values) {
    sampler.evaluate(capacity, points, values);
    for (int p = 0; p < points.count(); p++) {
      if (values[p] < 0) {
        throw sampler.refusal(capacity, values[p], points, p, "it must not be negative");
      }
    }
  }
}
