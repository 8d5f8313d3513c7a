package trowel.internal.algebra;

import java.util.List;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.ExactSums;
import trowel.internal.krylov.Vectors;
import trowel.internal.mortar.rows.MortarRows;

/**
 * One rank's share of the operator of the discrete problem. For a load f, the solution minimizes
 * the sum of u' K u / 2 - f' u over the subdomains, among the u whose copies are equal and that
 * meet the mortar condition B u = 0.
 *
 * <p>A vector is a list with one array for each of this rank's subdomains.
 *
 * @param locals in the order of their subdomains
 * @param rows those that this rank holds, in a set for each interface or piece of one
 */
public record MortarSystem(
    Communicator comm,
    Placement placement,
    List<LocalSystem> locals,
    List<MortarRows> rows,
    NearNullSpace nearNullSpace) {
  public int dimension() {
    return placement.dimension();
  }

  /** Returns a vector of zeros. */
  public List<double[]> vector() {
    return locals.stream().map(local -> new double[local.size()]).toList();
  }

  /** Returns K u, subdomain by subdomain. */
  public List<double[]> multiply(List<double[]> u) {
    List<double[]> product = vector();
    for (int i = 0; i < locals.size(); i++) {
      locals.get(i).matrix().multiply(u.get(i), product.get(i));
    }
    return product;
  }

  /** Returns f' u, summed over all subdomains. Collective. */
  public double dot(List<double[]> load, List<double[]> u) {
    ExactSums sum = new ExactSums(1);
    for (int i = 0; i < locals.size(); i++) {
      sum.add(0, Vectors.dot(load.get(i), u.get(i), 0, locals.get(i).size()));
    }
    return sum.totals(comm)[0];
  }

  /** Returns sqrt(u' K u). Collective. */
  public double energyNorm(List<double[]> u) {
    return Math.sqrt(Math.abs(dot(multiply(u), u)));
  }

  /** The rows that each determine a nonmortar unknown. */
  public List<MortarRows> eliminableRows() {
    return rows.stream().flatMap(each -> each.eliminable().stream()).toList();
  }
}
