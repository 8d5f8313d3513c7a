package trowel.internal.multigrid.algebraic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import trowel.internal.algebra.Placement;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.util.Buckets;
import trowel.internal.util.Select;

/**
 * The unknowns of the next level, which the subdomains or the blocks of this one have proposed.
 * Proposals that lie close together are joined into one block, so that blocks keep their size while
 * the levels shrink.
 *
 * @param first for each of this rank's proposals, the number of its first unknown
 * @param modes on each of this rank's new blocks
 */
record CoarseSpace(Numbering numbering, long[] first, List<NodalModes> modes) {
  /**
   * Proposals are joined up to about so many unknowns. Larger blocks aggregate and smooth better,
   * but leave more ranks idle.
   */
  private static final int BLOCK_SIZE = 10_000;

  private record Proposal(int source, NodalModes modes) {}

  /**
   * Collective.
   *
   * @param sources where the proposals are
   * @param proposed the modes on each of this rank's
   * @param most a limit on the number of blocks
   */
  static CoarseSpace of(Communicator comm, Placement sources, List<NodalModes> proposed, int most) {
    long[] sizes = Numbering.allSizes(comm, sources, local -> proposed.get(local).size());
    // A power of two is shared out evenly on the usual numbers of ranks.
    int count =
        (int) Math.min(most, Long.highestOneBit(2 * (LongStream.of(sizes).sum() / BLOCK_SIZE) + 1));
    int[] blockOf =
        Placement.balance(
                sources.dimension(),
                sources.centres(),
                LongStream.of(sizes).asDoubleStream().toArray(),
                count)
            .rank();
    long[] offset = new long[sizes.length];
    long[] blockSizes = new long[count];
    for (int source = 0; source < sizes.length; source++) {
      offset[source] = blockSizes[blockOf[source]];
      blockSizes[blockOf[source]] += sizes[source];
    }
    Numbering numbering =
        Numbering.of(comm, place(sources, Buckets.of(blockOf, count), sizes), blockSizes);

    int[] own = Select.where(sizes.length, source -> sources.rankOf(source) == comm.rank());
    SparseExchange<Proposal> exchange =
        new SparseExchange<>(
            comm,
            (proposal, out) -> proposal.modes.encode(out.putInt(proposal.source)),
            in -> new Proposal(in.getInt(), NodalModes.decode(in)));
    for (int local = 0; local < own.length; local++) {
      exchange.send(
          numbering.placement().rankOf(blockOf[own[local]]),
          new Proposal(own[local], proposed.get(local)));
    }
    Map<Integer, List<NodalModes>> byBlock = new TreeMap<>();
    exchange.deliver().stream()
        .sorted(Comparator.comparingInt(Proposal::source))
        .forEachOrdered(
            each ->
                byBlock
                    .computeIfAbsent(blockOf[each.source], unused -> new ArrayList<>())
                    .add(each.modes));
    return new CoarseSpace(
        numbering,
        IntStream.of(own)
            .mapToLong(source -> numbering.start()[blockOf[source]] + offset[source])
            .toArray(),
        byBlock.values().stream().map(NodalModes::concatenate).toList());
  }

  /**
   * A block lies at the mean of its members' centres, and on the rank that has most of its
   * unknowns.
   */
  private static Placement place(Placement sources, Buckets members, long[] sizes) {
    int d = sources.dimension();
    Placement placement =
        new Placement(d, new int[members.count()], new double[d * members.count()]);
    for (int block = 0; block < members.count(); block++) {
      Map<Integer, Long> shares = new TreeMap<>();
      for (int source : members.get(block)) {
        shares.merge(sources.rankOf(source), sizes[source], Long::sum);
        for (int axis = 0; axis < d; axis++) {
          placement.centres()[d * block + axis] +=
              sources.centres()[d * source + axis] / members.size(block);
        }
      }
      placement.rank()[block] =
          Collections.max(shares.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
    return placement;
  }
}
