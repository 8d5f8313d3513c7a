package trowel.internal.discretization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import trowel.internal.algebra.DofRoles;
import trowel.internal.algebra.SharedDof;
import trowel.internal.fem.assembly.DiffusionAssembler;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.mortar.constraint.JumpSpace;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.util.Keys;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * The unknowns of the {@link JumpSpace}s in one subdomain, which follow those of u in every vector.
 * There are none without a conductance. They have no load and no capacity.
 */
public final class JumpUnknowns {
  /** The share of one interface, whose unknowns begin at the offset. */
  record Block(long key, MortarCoupling.Summary summary, JumpSpace.Share share, int offset) {
    double integral(double[] values) {
      double sum = 0;
      for (int k = 0; k < share.integrals().length; k++) {
        sum += share.integrals()[k] * values[offset + k];
      }
      return sum;
    }
  }

  final List<Block> blocks = new ArrayList<>();

  private final int first;
  private final List<SharedDof> shared = new ArrayList<>();

  /** For each shared jump, a hash of its interface and of the subdomains that share it. */
  private final List<Long> kinds = new ArrayList<>();

  private SymmetricMatrix mass = new SymmetricMatrix.Builder(0).build();

  /** Takes the number of the unknowns of u. */
  JumpUnknowns(int first) {
    this.first = first;
  }

  /** Returns the first unknown of the share. */
  int append(long key, MortarCoupling.Summary summary, JumpSpace.Share share) {
    int offset = first + mass.size();
    blocks.add(new Block(key, summary, share, offset));
    mass = mass.followedBy(share.mass());
    return offset;
  }

  /** The unknowns must come in ascending order. */
  void share(long key, SharedDof unknown) {
    shared.add(unknown);
    kinds.add(LongStream.of(unknown.copies()).map(DofAddress::subdomain).reduce(key, Keys::of));
  }

  /** Appends zeros to a vector over the unknowns of u. */
  public double[] extend(double[] values) {
    return blocks.isEmpty() ? values : Arrays.copyOf(values, first + mass.size());
  }

  public DiffusionAssembler.Load extend(DiffusionAssembler.Load load) {
    return new DiffusionAssembler.Load(extend(load.values()), load.energy(), load.source());
  }

  /** Appends the mass matrices to the matrix of the cells, and zeros to the vectors. */
  public DiffusionAssembler.Volume extend(DiffusionAssembler.Volume cells) {
    if (blocks.isEmpty()) {
      return cells;
    }
    DiffusionAssembler.Totals totals = cells.totals();
    return new DiffusionAssembler.Volume(
        cells.matrix().followedBy(mass),
        extend(cells.load()),
        new DiffusionAssembler.Totals(
            totals.measure(), extend(totals.integrals()), totals.source()),
        cells.reacts(),
        cells.reactsNegatively(),
        cells.energy());
  }

  DofRoles extend(DofRoles roles) {
    if (blocks.isEmpty()) {
      return roles;
    }
    int before = roles.shared().size();
    LongIndex labels = new LongIndex(8);
    return new DofRoles(
        roles.fixed(),
        Stream.concat(roles.shared().stream(), shared.stream()).toList(),
        IntStream.concat(
                IntStream.of(roles.components()),
                kinds.stream().mapToInt(kind -> before + labels.add(kind)))
            .toArray(),
        IntStream.concat(
                IntStream.of(roles.onMortar()), IntStream.range(first, first + mass.size()))
            .toArray(),
        mass.size());
  }

  /** Places each jump at its unknown of u. */
  double[] extendPositions(double[] positions) {
    int d = positions.length / first;
    double[] all =
        blocks.isEmpty() ? positions : Arrays.copyOf(positions, d * (first + mass.size()));
    for (Block block : blocks) {
      double[] own = Select.at(positions, block.share.dofs(), d);
      System.arraycopy(own, 0, all, d * block.offset, own.length);
    }
    return all;
  }
}
