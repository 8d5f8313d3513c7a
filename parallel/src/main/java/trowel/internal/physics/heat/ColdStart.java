package trowel.internal.physics.heat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import trowel.internal.comm.Communicator;
import trowel.internal.discretization.DiscreteGeometry;
import trowel.internal.partition.Warnings;
import trowel.internal.problem.HeatPhysics.Datum;

/** Finds a constant from which a nonlinear iteration can start. Every method is collective. */
record ColdStart(DiscreteGeometry geometry, StageResidual residual, Stage stage) {
  /** The search for the balance doubles its step at most so often. */
  private static final int DOUBLINGS = 40;

  private static final int BISECTIONS = 4;

  /**
   * Returns the middle of the Dirichlet values. Without any, it returns about the constant at which
   * all gains and losses balance, which radiation into empty space needs.
   *
   * @param reference a constant near which to search
   */
  List<double[]> from(List<double[]> reference) {
    Communicator comm = geometry.partition().comm();
    double[] fixed =
        Nodal.range(
            geometry.data().stream().map(own -> own.boundary().dirichlet().values()).toList(),
            comm);
    if (fixed[0] <= fixed[1]) {
      return Nodal.constant(reference, (fixed[0] + fixed[1]) / 2, geometry.partition());
    }
    boolean varies =
        Stream.of(Datum.SOURCE, Datum.TRANSFER, Datum.INFLOW).anyMatch(stage.data()::readsSolution);
    double level = Nodal.range(reference, geometry.partition())[0];
    return Nodal.constant(
        reference, varies ? balance(reference, level) : level, geometry.partition());
  }

  private double balance(List<double[]> like, double level) {
    double sign = Math.signum(gain(like, level));
    double near = level;
    double step = sign * Math.max(1, Math.abs(level) / 16);
    for (int k = 0; k < DOUBLINGS && Math.abs(sign) > 0; k++, step *= 2) {
      double far = level + step;
      double gain = gain(like, far);
      if (Double.isNaN(gain)) {
        return near;
      }
      if (gain * sign <= 0) {
        return bisect(like, near, far, sign);
      }
      near = far;
    }
    return level;
  }

  private double bisect(List<double[]> like, double near, double far, double sign) {
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (near + far) / 2;
      if (gain(like, middle) * sign > 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return far;
  }

  /** Returns all that flows in at a constant u, or NaN if the data have no value there. */
  private double gain(List<double[]> like, double level) {
    List<double[]> u = Nodal.constant(like, level, geometry.partition());
    if (residual.assemble(stage, u).isPresent()) {
      return Double.NaN;
    }
    Communicator comm = geometry.partition().comm();
    return Nodal.sum(
        residual.of(stage, u, residual.load(Optional.empty(), new Warnings(comm))).forces(), comm);
  }
}
