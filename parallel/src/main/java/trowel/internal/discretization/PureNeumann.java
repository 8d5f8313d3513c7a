package trowel.internal.discretization;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.NearNullSpace;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.ExactSums;
import trowel.internal.krylov.Vectors;
import trowel.internal.mortar.settings.PeriodicMap;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Warnings;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.InputException;
import trowel.internal.util.Select;
import trowel.internal.util.Text;

/**
 * A problem with no Dirichlet or Robin boundary and no reaction. Its matrix has the constants as
 * its null space, and the solution is taken to be the one of mean zero.
 *
 * <p>The first diagonal entry of subdomain 0 is doubled, which is a spring on that unknown and
 * makes the matrix regular. Once the load adds up to 0 the spring carries no force, so it only
 * selects the solution that vanishes there.
 */
public final class PureNeumann {
  /** A load with |sum f| / sum |f| above this is refused: quadrature errors are smaller. */
  private static final double REFUSED_IMBALANCE = 0.05;

  /** Above this the imbalance gets a warning, although quadrature may explain it. */
  private static final double REPORTED_IMBALANCE = 1e-4;

  private final Communicator comm;

  /** The integral of each basis function, in each of this rank's subdomains. */
  private final List<double[]> integrals;

  private final NearNullSpace constants;

  private PureNeumann(Communicator comm, List<double[]> integrals, NearNullSpace constants) {
    this.constants = constants;
    this.comm = comm;
    this.integrals = integrals;
  }

  /**
   * Adds the spring if all parts float and are joined to each other, and refuses any other case in
   * which a part floats. Collective.
   */
  static Optional<PureNeumann> of(
      Partition partition,
      List<LocalSystem> locals,
      List<double[]> integrals,
      MortarCoupling coupling) {
    int count = partition.parts().size();
    DisjointSets joined = joined(partition, coupling);
    DisjointSets signed = signed(count, coupling);
    int[] floating =
        IntStream.of(floating(partition, locals, joined))
            .filter(part -> signed.find(part) != signed.find(count + part))
            .toArray();
    if (floating.length == 0) {
      return Optional.empty();
    }
    for (int part : floating) {
      if (floating.length < count || joined.find(part) != 0) {
        throw new InputException(
            ("%s: nothing holds part \"%s\": it has no Dirichlet or Robin boundary and no reaction,"
                    + " and is joined to no part that has; give it one, or move it into contact%s")
                .formatted(
                    partition.origin(part),
                    partition.parts().get(part).name(),
                    coupling.notes().hintFor(other -> joined.find(other) == joined.find(part))));
      }
      if (signed.find(part) != signed.find(0)) {
        throw new InputException(
            "%s: nothing holds part \"%s\": across its periodic sides with sign = -1 it can rise by any constant while part \"%s\" falls by it; give one of them a Dirichlet or Robin boundary or a reaction"
                .formatted(
                    partition.origin(part),
                    partition.parts().get(part).name(),
                    partition.parts().get(0).name()));
      }
    }

    locals.replaceAll(local -> local.subdomain() == 0 ? withSpring(local) : local);
    return Optional.of(
        new PureNeumann(partition.comm(), integrals, NearNullSpace.constantsOf(locals)));
  }

  /** Adds a spring to each floating group of joined parts, and refuses nothing. Collective. */
  static void regularize(Partition partition, List<LocalSystem> locals, MortarCoupling coupling) {
    DisjointSets joined = joined(partition, coupling);
    int[] first =
        IntStream.of(floating(partition, locals, joined))
            .filter(part -> joined.find(part) == part)
            .map(part -> partition.subdomainsOf(part)[0])
            .toArray();
    locals.replaceAll(
        local -> Arrays.binarySearch(first, local.subdomain()) >= 0 ? withSpring(local) : local);
  }

  private static DisjointSets joined(Partition partition, MortarCoupling coupling) {
    DisjointSets joined = new DisjointSets(partition.parts().size());
    coupling.all().forEach(summary -> joined.join(summary.nonmortar(), summary.mortar()));
    return joined;
  }

  /**
   * Joins the constants that must be equal, where p stands for that of a part and count + p for its
   * negative. A part whose constant equals its negative is held.
   */
  private static DisjointSets signed(int count, MortarCoupling coupling) {
    DisjointSets equal = new DisjointSets(2 * count);
    for (MortarCoupling.Summary summary : coupling.all()) {
      PeriodicMap map = summary.pair().mapAmong(coupling.periods());
      int flip = map != null && map.sign() < 0 ? count : 0;
      equal.join(summary.nonmortar(), flip + summary.mortar());
      equal.join(count + summary.nonmortar(), count - flip + summary.mortar());
    }
    return equal;
  }

  /** Returns the parts that are neither held nor joined to a part that is. Collective. */
  private static int[] floating(
      Partition partition, List<LocalSystem> locals, DisjointSets joined) {
    long[] holds = new long[partition.parts().size()];
    locals.forEach(l -> holds[joined.find(partition.partOf(l.subdomain()))] += l.held() ? 1 : 0);
    partition.comm().sum(holds);
    return Select.where(holds.length, part -> holds[joined.find(part)] == 0);
  }

  /** Subtracts a constant from the values, so that the spring carries no force. Collective. */
  public void unloadSpring(List<LocalSystem> locals, List<double[]> values) {
    ExactSums spring = new ExactSums(1);
    spring.add(0, !locals.isEmpty() && locals.get(0).subdomain() == 0 ? values.get(0)[0] : 0);
    subtract(spring.totals(comm)[0], values);
  }

  /** Subtracts from a function its mean over the model. Collective. */
  public void subtractMean(List<double[]> values) {
    ExactSums sums = new ExactSums(2);
    for (int i = 0; i < values.size(); i++) {
      sums.add(0, Vectors.dot(integrals.get(i), values.get(i), 0, values.get(i).length));
      sums.add(1, DoubleStream.of(integrals.get(i)).sum());
    }
    double[] totals = sums.totals(comm);
    subtract(totals[0] / totals[1], values);
  }

  private void subtract(double level, List<double[]> values) {
    for (int i = 0; i < values.size(); i++) {
      double[] u = values.get(i);
      for (int dof = 0; dof < u.length; dof++) {
        u[dof] -= level * constants.modes().value(i, 0, dof);
      }
    }
  }

  /** Adds the uniform source that makes the loads add up to 0, or refuses them. Collective. */
  void balance(List<double[]> loads, Warnings warnings) {
    ExactSums sums = new ExactSums(3);
    for (int i = 0; i < loads.size(); i++) {
      sums.add(0, DoubleStream.of(loads.get(i)).sum());
      sums.add(1, DoubleStream.of(loads.get(i)).map(Math::abs).sum());
      sums.add(2, DoubleStream.of(integrals.get(i)).sum());
    }
    double[] totals = sums.totals(comm);
    String fact = "the source and the inflow add up to " + Text.number(totals[0]) + ", not to 0";
    if (Math.abs(totals[0]) > REFUSED_IMBALANCE * totals[1]) {
      throw new InputException(
          "this pure Neumann problem has no solution, because its data are not compatible: "
              + fact
              + "; balance them, or add a Dirichlet or Robin boundary");
    }
    if (Math.abs(totals[0]) > REPORTED_IMBALANCE * totals[1]) {
      warnings.add("pure Neumann problem: " + fact + "; a uniform source makes up for that");
    }
    for (int i = 0; i < loads.size(); i++) {
      Vectors.combine(-totals[0] / totals[2], integrals.get(i), 1, loads.get(i));
    }
  }

  private static LocalSystem withSpring(LocalSystem local) {
    local.matrix().values()[0] *= 2;
    return new LocalSystem(
        local.subdomain(),
        local.name(),
        local.matrix(),
        local.roles(),
        true,
        local.positions(),
        local.layout());
  }
}
