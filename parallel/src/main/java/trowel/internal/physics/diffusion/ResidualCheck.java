package trowel.internal.physics.diffusion;

import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.ExactSums;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.dd.scaling.AveragingOperator;
import trowel.internal.discretization.CellMatrix;
import trowel.internal.discretization.Discretization;

/**
 * Judges a solution by its true residual r. Three errors are each compared with a scale that no
 * offset inflates: that in the energy norm, that of the values with all materials counted alike,
 * and that of the balance of the flows.
 *
 * @param energy the square of the solution's energy norm, or less if that is mostly due to its mean
 * @param diagonalEnergy u' diag(K) u, to which the rounding of K is proportional
 * @param shortfall the greater of the last two errors, over what is allowed
 * @param allowed the error that is allowed in the energy norm
 * @param isConstant whether the solution varies by no more than rounding
 */
record ResidualCheck(
    double energy, double diagonalEnergy, double shortfall, double allowed, boolean isConstant) {
  /**
   * Errors are accepted up to this many tolerances. Their estimates are on the safe side, and an
   * ordinary first residual is some ten times the solution, so less would make most solves take a
   * second step.
   */
  static final double SLACK = 30;

  /** Errors of this share of the greatest value are the rounding of the data. */
  private static final double ROUNDING = 1e-15;

  /**
   * With a reaction, the energy counts up to this many times that of the variation about the mean.
   */
  private static final double MEAN_WEIGHT = 100;

  // The places of the sums.
  private static final int DIFFERENCES = 0;
  private static final int UNWEIGHTED = 1;
  private static final int REACTION = 2;
  private static final int SINK = 3; // and its first two moments in u
  private static final int DIAGONAL = 6;
  private static final int JACOBI = 7;
  private static final int NET = 8; // and its first moment
  private static final int FLOW = 10;

  /** Collective. */
  static ResidualCheck of(
      Discretization problem,
      AveragingOperator averaging,
      SplitSolution u,
      TrueResidual residual,
      double tolerance) {
    TraceLayout trace = averaging.trace();
    Communicator comm = problem.system().comm();
    double[] net = trace.vector();
    for (int i = 0; i < u.high.size(); i++) {
      trace.restrict(i, residual.forces().get(i), net);
    }
    averaging.applyTransposed(net);
    ExactSums sums = new ExactSums(FLOW + 1);
    double[] range = {Double.MAX_VALUE, -Double.MAX_VALUE};
    for (int i = 0; i < u.high.size(); i++) {
      double[] r = residual.forces().get(i).clone();
      trace.extend(i, net, r);
      CellMatrix.Energy energy = residual.energies().get(i);
      double[] own = new double[FLOW + 1];
      own[DIFFERENCES] = energy.ofDifferences();
      own[UNWEIGHTED] = energy.unweighted();
      own[REACTION] = energy.ofReaction();
      own[FLOW] = residual.exchange()[i];
      addResidual(problem.system().locals().get(i), r, u.high.get(i), own, range);
      addSinks(problem.operator().cells().get(i).rowSums(), u.high.get(i), own);
      sums.add(own);
    }
    double[] total = sums.totals(comm);
    double least = -ExactSums.max(-range[0], comm);
    double greatest = ExactSums.max(range[1], comm);
    double rounding = ROUNDING * Math.max(-least, greatest) + Double.MIN_NORMAL;
    boolean isConstant = greatest - least <= 100 * rounding;
    // A constant has no scale, so it is held to what two doubles resolve in all cells together.
    // A reaction brings in the rounding of its data besides.
    // So do the rows of a periodic jump or a change of sign.
    boolean shifts = problem.coupling().shiftsConstants();
    double unresolved = (shifts ? 100 : ROUNDING) * rounding;
    double level = Math.max(-least, greatest);
    double hold =
        isConstant && level > 0
            ? total[DIAGONAL] / level / level
            : problem.operator().shift().hold();
    double share = SLACK * tolerance;

    double spread =
        total[SINK] > 0
            ? Math.max(0, total[SINK + 2] - total[SINK + 1] * total[SINK + 1] / total[SINK])
            : 0;
    double energy =
        Math.min(
            Math.abs(total[DIFFERENCES] + total[REACTION]),
            MEAN_WEIGHT * (Math.abs(total[DIFFERENCES]) + spread));
    double ofValues = Math.sqrt(total[JACOBI]) / (share * Math.sqrt(total[UNWEIGHTED]) + rounding);
    // The residual is tested with 1, and with u scaled to [-1/2, 1/2], which tells electrodes
    // apart.
    double width = Math.max(greatest - least, 1e8 * rounding);
    if (shifts) { // a jump drives a flow that no boundary shows
      total[FLOW] += Math.abs(total[DIFFERENCES]) / width;
    }
    double imbalance =
        Math.max(
            Math.abs(total[NET]),
            Math.abs(total[NET + 1] - (least + greatest) / 2 * total[NET]) / width);
    double ofFlows =
        imbalance
            / (share * total[FLOW]
                + unresolved * hold
                + rounding * total[SINK]
                + Double.MIN_NORMAL);
    return new ResidualCheck(
        energy,
        total[DIAGONAL],
        Math.max(ofValues, ofFlows),
        share * Math.sqrt(energy)
            + unresolved * Math.sqrt(hold)
            + rounding * Math.sqrt(total[SINK])
            + Double.MIN_NORMAL,
        isConstant);
  }

  /** Uses r up. */
  private static void addResidual(
      LocalSystem local, double[] r, double[] u, double[] sums, double[] range) {
    for (int dof : local.fixed()) {
      sums[FLOW] += Math.abs(r[dof]);
      r[dof] = 0;
    }
    int[] start = local.matrix().pattern().start();
    double[] values = local.matrix().values();
    double diagonal = 0;
    double jacobi = 0;
    double net = 0;
    double moment = 0;
    double least = range[0];
    double greatest = range[1];
    for (int k = 0, n = local.values(); k < n; k++) {
      double stiffness = values[start[k + 1] - 1];
      double value = u[k];
      double step = r[k] / stiffness;
      diagonal += stiffness * value * value;
      jacobi += step * step;
      net += r[k];
      moment += r[k] * value;
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
    for (int k = local.values(); k < r.length; k++) {
      double step = r[k] / local.stiffness(k);
      jacobi += step * step;
      moment += r[k] * u[k];
    }
    sums[DIAGONAL] = diagonal;
    sums[JACOBI] = jacobi;
    sums[NET] = net;
    sums[NET + 1] = moment;
    range[0] = least;
    range[1] = greatest;
  }

  private static void addSinks(double @Nullable [] rowSums, double[] u, double[] sums) {
    for (int k = 0; rowSums != null && k < u.length; k++) {
      double sink = Math.abs(rowSums[k]);
      sums[SINK] += sink;
      sums[SINK + 1] += sink * u[k];
      sums[SINK + 2] += sink * u[k] * u[k];
    }
  }
}
