package trowel.internal.dd.coarse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.algebra.NearNullSpace;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.NeighbourExchange;
import trowel.internal.comm.SparseExchange;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.dd.primal.PrimalRelation;
import trowel.internal.dd.schur.SchurSystem;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.rows.DofAddress;

/**
 * The coarse problem as a system of its own, whose subdomains are groups of subdomains. Every
 * method is collective.
 */
public final class GroupedCoarseSystem {
  /** The entries of one subdomain in the message between two ranks. */
  private record Range(int rank, int offset, int length) {}

  private final MortarSystem system;
  private final NeighbourExchange exchange;

  /** For each of this rank's subdomains. */
  private final List<Range> sent = new ArrayList<>();

  /** For each of this rank's groups, those of its members. */
  private final List<List<Range>> received = new ArrayList<>();

  private final List<SparseMatrix> sums;

  /**
   * Takes an element for each of this rank's subdomains. There must be two subdomains or more in
   * all.
   */
  public GroupedCoarseSystem(SchurSystem schur, List<CoarseElement> elements) {
    MortarSystem fine = schur.trace().system();
    Communicator comm = fine.comm();
    SubdomainGroups groups = SubdomainGroups.of(fine.placement());
    var toHosts =
        new SparseExchange<>(comm, CoarseGroup.Member::encode, CoarseGroup.Member::decode);
    int[] sentTo = new int[comm.size()];
    for (CoarseGroup.Member member : members(schur, elements)) {
      int host = groups.hostOf(member.element().subdomain());
      toHosts.send(host, member);
      sent.add(next(host, member, sentTo));
    }
    int[] receivedFrom = new int[comm.size()];
    SortedMap<Integer, List<CoarseGroup.Member>> members = new TreeMap<>();
    Map<Integer, Range> ranges = new HashMap<>();
    for (CoarseGroup.Member member : toHosts.deliver()) {
      int subdomain = member.element().subdomain();
      members.computeIfAbsent(groups.of()[subdomain], unused -> new ArrayList<>()).add(member);
      ranges.put(subdomain, next(fine.placement().rankOf(subdomain), member, receivedFrom));
    }
    exchange = new NeighbourExchange(comm, receivedFrom, sentTo);

    Map<Integer, List<PrimalRelation>> relations = relations(schur, groups);
    int modeCount = fine.nearNullSpace().count();
    List<CoarseGroup> own = new ArrayList<>();
    members.forEach(
        (group, list) -> {
          list.sort(Comparator.comparingInt(member -> member.element().subdomain()));
          received.add(
              list.stream()
                  .map(member -> requireNonNull(ranges.get(member.element().subdomain())))
                  .toList());
          own.add(
              new CoarseGroup(
                  group,
                  list,
                  relations.getOrDefault(group, List.of()),
                  fine.placement(),
                  modeCount));
        });
    sums = own.stream().map(CoarseGroup::sums).toList();
    Map<Integer, List<CoarseCopies.Match>> matches =
        CoarseCopies.match(
                own.stream().flatMap(group -> group.copies().stream()).toList(),
                groups.placement(),
                comm)
            .stream()
            .collect(Collectors.groupingBy(match -> DofAddress.subdomain(match.address())));
    List<LocalSystem> locals = new ArrayList<>();
    for (int group : members.keySet()) {
      locals.add(own.get(locals.size()).subdomain(matches.getOrDefault(group, List.of())));
    }
    List<double[][]> modes = own.stream().map(CoarseGroup::modes).toList();
    system =
        new MortarSystem(
            comm,
            groups.placement(),
            locals,
            List.of(),
            new NearNullSpace(1, modeCount, (local, mode, dof) -> modes.get(local)[dof][mode]));
  }

  public MortarSystem system() {
    return system;
  }

  /** Returns the loads of this rank's groups, given those of its subdomains. */
  public double[][] restrict(double[] x) {
    int at = 0;
    for (Range range : sent) {
      System.arraycopy(x, at, exchange.served(range.rank), range.offset, range.length);
      at += range.length;
    }
    exchange.serve();
    double[][] loads = new double[sums.size()][];
    for (int g = 0; g < loads.length; g++) {
      double[] entries = new double[sums.get(g).columns()];
      at = 0;
      for (Range range : received.get(g)) {
        System.arraycopy(exchange.asked(range.rank), range.offset, entries, at, range.length);
        at += range.length;
      }
      loads[g] = new double[sums.get(g).rows()];
      sums.get(g).multiply(1, entries, loads[g]);
    }
    return loads;
  }

  /** Sets the values x of this rank's subdomains from those of the groups. */
  public void prolong(double[][] values, double[] x) {
    for (int g = 0; g < values.length; g++) {
      double[] entries = new double[sums.get(g).columns()];
      sums.get(g).multiplyTransposed(1, values[g], entries);
      int at = 0;
      for (Range range : received.get(g)) {
        System.arraycopy(entries, at, exchange.asked(range.rank), range.offset, range.length);
        at += range.length;
      }
    }
    exchange.giveBack();
    int at = 0;
    for (Range range : sent) {
      System.arraycopy(exchange.served(range.rank), range.offset, x, at, range.length);
      at += range.length;
    }
  }

  private static Range next(int rank, CoarseGroup.Member member, int[] lengths) {
    Range range = new Range(rank, lengths[rank], member.modes().length);
    lengths[rank] += range.length;
    return range;
  }

  /** On the coarse unknowns, a mode z has the values C z. */
  private static List<CoarseGroup.Member> members(SchurSystem schur, List<CoarseElement> elements) {
    TraceLayout trace = schur.trace();
    NearNullSpace space = trace.system().nearNullSpace();
    List<CoarseGroup.Member> members =
        elements.stream()
            .map(
                element ->
                    new CoarseGroup.Member(
                        element, new double[element.keys().length][space.count()]))
            .toList();
    for (int m = 0; m < space.count(); m++) {
      int mode = m;
      double[] z = trace.of(local -> dof -> space.modes().value(local, mode, dof));
      for (int i = 0; i < members.size(); i++) {
        double[] values = new double[members.get(i).modes().length];
        schur.ofSubdomain(i).measure(z, trace.offset(i), values, 0);
        for (int k = 0; k < values.length; k++) {
          members.get(i).modes()[k][mode] = values[k];
        }
      }
    }
    return members;
  }

  private static Map<Integer, List<PrimalRelation>> relations(
      SchurSystem schur, SubdomainGroups groups) {
    var toHosts =
        new SparseExchange<>(
            schur.trace().system().comm(), PrimalRelation::encode, PrimalRelation::decode);
    schur
        .relations()
        .forEach(relation -> toHosts.send(groups.hostOf(relation.subdomain()), relation));
    return toHosts.deliver().stream()
        .collect(Collectors.groupingBy(relation -> groups.of()[relation.subdomain()]));
  }
}
