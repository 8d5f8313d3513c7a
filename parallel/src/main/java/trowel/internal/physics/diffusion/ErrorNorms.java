package trowel.internal.physics.diffusion;

import java.util.List;
import trowel.internal.comm.ExactSums;
import trowel.internal.dd.recovery.MultiplierRecovery;
import trowel.internal.discretization.Discretization;
import trowel.internal.driver.Result;
import trowel.internal.fem.assembly.ErrorIntegrator;
import trowel.internal.mortar.constraint.FluxError;
import trowel.internal.mortar.constraint.MortarInterface;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.problem.Material;

/** Norms of the error against the exact solution. Every method is collective. */
final class ErrorNorms {
  private final Discretization problem;
  private final Partition partition;

  ErrorNorms(Discretization problem) {
    this.problem = problem;
    partition = problem.partition();
  }

  /** A pure Neumann solution has mean zero, and is compared with the exact one less its mean. */
  Result.Errors of(List<double[]> values, MultiplierRecovery recovery) {
    double mean =
        problem.operator().pureNeumann().isPresent()
            ? integrate(values, 0)[0] / problem.operator().measure()
            : 0;
    double[] sums = integrate(values, mean);
    return new Result.Errors(
        Math.sqrt(sums[1]),
        Math.sqrt(sums[1] + sums[2]),
        Math.sqrt(Math.abs(sums[3])),
        flux(recovery),
        Math.sqrt(sums[4]),
        Math.sqrt(sums[4] + sums[5]));
  }

  private double[] integrate(List<double[]> values, double shift) {
    ErrorIntegrator integrator = new ErrorIntegrator(partition.dimension());
    ExactSums sums = new ExactSums(6);
    for (int i = 0; i < values.size(); i++) {
      Subdomain subdomain = partition.subdomains().get(i);
      var of =
          integrator.integrate(
              subdomain.space(),
              problem.geometry().data().get(i).materials(),
              values.get(i),
              shift);
      sums.add(
          new double[] {
            of.error,
            of.errorSquared,
            of.errorGradientSquared,
            of.errorEnergy,
            of.exactSquared,
            of.exactGradientSquared
          });
    }
    return sums.totals(partition.comm());
  }

  private double flux(MultiplierRecovery recovery) {
    List<MortarInterface> interfaces = problem.coupling().keptInterfaces();
    List<double[]> multipliers = problem.coupling().multipliers(recovery);
    FluxError error = new FluxError(partition.dimension());
    ExactSums sum = new ExactSums(1);
    for (int k = 0; k < interfaces.size(); k++) {
      MortarInterface geometry = interfaces.get(k);
      List<Material> materials =
          partition.materials(problem.geometry().physics(), geometry.nonmortarPart());
      sum.add(
          0,
          error.squared(geometry, problem.coupling().periodOf(k), multipliers.get(k), materials));
    }
    return Math.sqrt(sum.totals(partition.comm())[0]);
  }
}
