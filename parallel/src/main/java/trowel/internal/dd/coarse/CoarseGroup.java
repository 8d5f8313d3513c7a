package trowel.internal.dd.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import trowel.internal.algebra.DofRoles;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.Placement;
import trowel.internal.algebra.SharedDof;
import trowel.internal.dd.primal.PrimalRelation;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.util.Decoder;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.Encoder;
import trowel.internal.util.LongIndex;

/**
 * The coarse elements of a group of subdomains, assembled into one subdomain of the next level. It
 * takes the penalties of its subdomains' relations too, and so has all their unknowns.
 */
final class CoarseGroup {
  /**
   * An element, with the values that each mode of the near-null space gives to each of its
   * unknowns.
   */
  record Member(CoarseElement element, double[][] modes) {
    void encode(Encoder out) {
      element.encode(out);
      Stream.of(modes).forEach(out::putDoubles);
    }

    static Member decode(Decoder in) {
      CoarseElement element = CoarseElement.decode(in);
      double[][] modes = new double[element.keys().length][];
      Arrays.setAll(modes, k -> in.getDoubles());
      return new Member(element, modes);
    }
  }

  /**
   * A floating element with one unknown has no energy, and may be alone in its group. A spring of
   * this share of its stiffness outweighs its rounding.
   */
  private static final double SPRING = 1e-13;

  private final int number;
  private final List<PrimalRelation> relations;
  private final CoarseAssembly assembly;
  private final double[][] modes;
  private final DisjointSets pieces;

  CoarseGroup(
      int number,
      List<Member> members,
      List<PrimalRelation> relations,
      Placement subdomains,
      int modeCount) {
    this.number = number;
    this.relations =
        relations.stream().sorted(Comparator.comparingLong(PrimalRelation::key)).toList();
    assembly =
        new CoarseAssembly(
            subdomains,
            members.stream().map(Member::element).toList(),
            this.relations.stream()
                .flatMapToLong(relation -> LongStream.of(relation.unknowns()))
                .toArray());
    modes = new double[assembly.size()][0];
    pieces = new DisjointSets(assembly.size());
    for (int e = 0; e < members.size(); e++) {
      int[] numbers = assembly.numbers(e);
      if (numbers.length == 1) {
        assembly.matrix.add(numbers[0], numbers[0], SPRING * members.get(e).element.stiffness()[0]);
      }
      for (int k = 0; k < numbers.length; k++) {
        modes[numbers[k]] =
            modes[numbers[k]].length > 0 ? modes[numbers[k]] : members.get(e).modes[k];
        pieces.join(numbers[0], numbers[k]);
      }
    }
    double stiffest = DoubleStream.of(assembly.stiffness).filter(each -> each > 0).max().orElse(1);
    this.relations.stream()
        .filter(PrimalRelation::defines)
        .forEach(relation -> define(relation, modeCount, stiffest));
    for (PrimalRelation relation : this.relations) {
      place(relation, subdomains);
    }
  }

  /** See {@link CoarseAssembly#sums}. */
  SparseMatrix sums() {
    return assembly.sums();
  }

  /**
   * For each unknown, its value in each mode. They are whole once {@link #subdomain} has been
   * called.
   */
  double[][] modes() {
    return modes;
  }

  List<CoarseCopies.Copy> copies() {
    return IntStream.range(0, assembly.size())
        .mapToObj(
            i ->
                new CoarseCopies.Copy(
                    assembly.unknowns.key(i),
                    DofAddress.of(number, i),
                    pieces.find(i),
                    assembly.stiffness[i],
                    modes[i]))
        .toList();
  }

  /** Finishes the matrix, given the matches of this group's unknowns in their order. */
  LocalSystem subdomain(List<CoarseCopies.Match> matches) {
    List<SharedDof> shared = new ArrayList<>();
    LongIndex labels = new LongIndex(matches.size());
    int[] components = new int[matches.size()];
    for (CoarseCopies.Match match : matches) {
      int dof = DofAddress.dof(match.address());
      components[shared.size()] = labels.add(match.component());
      shared.add(new SharedDof(dof, match.copies(), false));
      assembly.stiffness[dof] = match.stiffness();
      modes[dof] = modes[dof].length > 0 ? modes[dof] : match.modes();
    }
    new CoarsePenalties(relations, assembly.unknowns).addTo(assembly.matrix, assembly.stiffness);
    var roles = new DofRoles(new int[0], shared, components, new int[0]);
    return new LocalSystem(
        number,
        "a group of subdomains",
        assembly.matrix.build(),
        roles,
        false,
        assembly.positions,
        assembly.positions);
  }

  /** An unknown that no element has gets its modes and its stiffness from its definition. */
  private void define(PrimalRelation relation, int modeCount, double stiffest) {
    int defined = assembly.unknowns.find(relation.unknowns()[0]);
    double[] values = new double[modeCount];
    double compliance = 0;
    for (int k = 1; k < relation.unknowns().length; k++) {
      int term = assembly.unknowns.find(relation.unknowns()[k]);
      double c = relation.coefficients()[k];
      Vectors.combine(c, modes[term], 1, values);
      compliance += c * c / assembly.stiffness[term];
      pieces.join(defined, term);
    }
    if (modes[defined].length == 0) {
      modes[defined] = values;
      assembly.stiffness[defined] = compliance > 0 ? 1 / compliance : stiffest;
    }
  }

  /** An unknown that no element has lies at the subdomain of its relation. */
  private void place(PrimalRelation relation, Placement subdomains) {
    int d = subdomains.dimension();
    for (long key : relation.unknowns()) {
      int unknown = assembly.unknowns.find(key);
      if (assembly.copies[unknown] == 0) {
        System.arraycopy(
            subdomains.centres(), d * relation.subdomain(), assembly.positions, d * unknown, d);
      }
    }
  }
}
