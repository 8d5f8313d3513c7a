package trowel.internal.dd.scaling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.comm.SparseExchange;
import trowel.internal.linalg.cholesky.IndependentRows;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.RowStack;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * Some mortar rows that determine no nonmortar unknown. Such rows may read the same unknowns and
 * even repeat each other, so an independent subset of each connected set is enforced together, on
 * the rank of a subdomain that it touches. The sets of one such subdomain make one group, and no
 * two groups share a free unknown.
 *
 * @param members the rows that are stacked, in their order
 */
public record NonEliminableConstraints(MortarRows rows, List<Member> members) {
  /** One row, the rank that integrated it, and the subdomain of its group. */
  public record Member(MortarRows row, int origin, int subdomain) {
    private void encode(Encoder out) {
      row.encode(out);
      out.putInt(origin).putInt(subdomain);
    }

    private static Member decode(Decoder in) {
      return new Member(MortarRows.decode(in), in.getInt(), in.getInt());
    }
  }

  /** Returns the groups of this rank's subdomains, in their order. Collective. */
  public static List<NonEliminableConstraints> of(MortarSystem system) {
    List<MortarRows> own =
        system.rows().stream().flatMap(rows -> rows.nonEliminable().stream()).toList();
    long[] count = {own.size()};
    system.comm().sum(count);
    if (count[0] == 0) {
      return List.of();
    }
    int[] subdomains = ConnectedRows.subdomains(system, own);
    var exchange = new SparseExchange<>(system.comm(), Member::encode, Member::decode);
    for (int k = 0; k < subdomains.length; k++) {
      exchange.send(
          system.placement().rankOf(subdomains[k]),
          new Member(own.get(k), system.comm().rank(), subdomains[k]));
    }
    SortedMap<Integer, List<Member>> groups = new TreeMap<>();
    exchange.deliver().stream()
        .sorted(Comparator.comparingLong(member -> member.row.key()))
        .forEachOrdered(
            member ->
                groups.computeIfAbsent(member.subdomain, unused -> new ArrayList<>()).add(member));
    return groups.values().stream()
        .map(NonEliminableConstraints::independent)
        .filter(members -> !members.isEmpty())
        .map(members -> new NonEliminableConstraints(stack(members), members))
        .toList();
  }

  /** Returns the rows of each group of this rank. Collective. */
  public static List<MortarRows> rowsOf(MortarSystem system) {
    return of(system).stream().map(NonEliminableConstraints::rows).toList();
  }

  private static List<Member> independent(List<Member> all) {
    MortarRows stacked = stack(all);
    double[] ones = new double[stacked.columns().length];
    Arrays.fill(ones, 1);
    int[] independent =
        IndependentRows.of(
            LeastSquaresScaling.onOriginals(stacked).gram(ones), 3, stacked.positions());
    return IntStream.of(independent).mapToObj(all::get).toList();
  }

  private static MortarRows stack(List<Member> members) {
    return RowStack.of(members.stream().map(Member::row).toList());
  }

  /** Returns the correction that has the least energy in the diagonal of the matrix. */
  public static LeastSquaresScaling correction(MortarRows rows, double[] stiffness) {
    int[] first = rows.firstCopies();
    double[] compliance = new double[first.length];
    for (int column = 0; column < first.length; column++) {
      compliance[first[column]] += stiffness[column];
    }
    Arrays.setAll(compliance, c -> first[c] == c ? 1 / compliance[c] : 0);
    return LeastSquaresScaling.of(rows, compliance);
  }
}
