package trowel.internal.discretization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.SharedDof;
import trowel.internal.comm.SparseExchange;
import trowel.internal.fem.assembly.DirichletValues;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.search.Contact;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.util.Buckets;
import trowel.internal.util.Decoder;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.Encoder;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * Finds the unknowns of which several subdomains have a copy. Each boundary unknown has a key that
 * is equal on all its copies, and is sent to the rank that the key selects. That rank groups the
 * copies, picks one Dirichlet value for them, and tells their owners.
 */
final class SharedDofMatcher {
  private record Copy(
      long key, long address, boolean onMortar, DirichletValues.@Nullable Value fixed) {
    void encode(Encoder out) {
      encodeValue(fixed, out.putLong(key).putLong(address).putBoolean(onMortar));
    }

    static Copy decode(Decoder in) {
      return new Copy(in.getLong(), in.getLong(), in.getBoolean(), decodeValue(in));
    }
  }

  private record Match(
      long address, long[] copies, boolean onMortar, DirichletValues.@Nullable Value fixed) {
    void encode(Encoder out) {
      encodeValue(fixed, out.putLong(address).putLongs(copies).putBoolean(onMortar));
    }

    static Match decode(Decoder in) {
      return new Match(in.getLong(), in.getLongs(), in.getBoolean(), decodeValue(in));
    }
  }

  private final Partition partition;
  private final LongIndex crossPoints = new LongIndex(16);
  private final long[] commonKey;
  private final List<List<SharedDof>> shared = new ArrayList<>();
  private long extraCopies;

  /**
   * Matches the copies, and writes the agreed values into {@code dirichlet}. Collective.
   *
   * @param joins pairs of keys of nodes in different parts that are one unknown
   * @param onMortar for each of this rank's subdomains, the unknowns on its interfaces, ascending
   */
  SharedDofMatcher(
      Partition partition,
      List<long[]> joins,
      List<DirichletValues> dirichlet,
      List<int[]> onMortar) {
    this.partition = partition;
    joins.stream().flatMapToLong(LongStream::of).sorted().forEachOrdered(crossPoints::add);
    DisjointSets sets = new DisjointSets(crossPoints.size());
    joins.forEach(pair -> sets.join(crossPoints.find(pair[0]), crossPoints.find(pair[1])));
    commonKey = new long[crossPoints.size()];
    Arrays.setAll(commonKey, k -> crossPoints.key(sets.find(k)));
    SparseExchange<Copy> exchange =
        new SparseExchange<>(partition.comm(), Copy::encode, Copy::decode);
    for (Subdomain subdomain : partition.subdomains()) {
      sendCopies(subdomain, dirichlet.get(shared.size()), onMortar.get(shared.size()), exchange);
      shared.add(new ArrayList<>());
    }
    for (Match match : match(exchange.deliver())) {
      int i = partition.localIndex(DofAddress.subdomain(match.address));
      int dof = DofAddress.dof(match.address);
      if (match.fixed != null) {
        dirichlet.get(i).replace(dof, match.fixed);
      } else {
        shared.get(i).add(new SharedDof(dof, match.copies, match.onMortar));
      }
    }
    shared.forEach(list -> list.sort(Comparator.comparingInt(SharedDof::dof)));
  }

  /** The shared unknowns of each of this rank's subdomains. */
  List<List<SharedDof>> shared() {
    return shared;
  }

  /** The number of copies beyond the first in each part, among those that this rank has matched. */
  long extraCopies() {
    return extraCopies;
  }

  private void sendCopies(
      Subdomain subdomain,
      DirichletValues dirichlet,
      int[] onMortar,
      SparseExchange<Copy> exchange) {
    boolean cut = partition.isCut(subdomain.part());
    if (!cut && crossPoints.size() == 0) {
      return;
    }
    boolean[] isOnBoundary = new boolean[subdomain.space().size()];
    for (int dof : subdomain.space().neighbourhoods().items()) {
      isOnBoundary[dof] = true;
    }
    for (int dof : Select.where(isOnBoundary.length, each -> isOnBoundary[each])) {
      long key = Contact.nodeKey(subdomain.part(), subdomain.space().key(dof));
      int crossPoint = crossPoints.find(key);
      if (cut || crossPoint >= 0) {
        key = crossPoint >= 0 ? commonKey[crossPoint] : key;
        boolean mortar = Arrays.binarySearch(onMortar, dof) >= 0;
        exchange.send(
            Math.floorMod(key, partition.comm().size()),
            new Copy(key, DofAddress.of(subdomain.id(), dof), mortar, dirichlet.get(dof)));
      }
    }
  }

  private List<Match> match(List<Copy> received) {
    LongIndex keys = new LongIndex(received.size());
    int[] label = new int[received.size()];
    for (int k = 0; k < label.length; k++) {
      label[k] = keys.add(received.get(k).key);
    }
    Buckets groups = Buckets.of(label, keys.size());
    SparseExchange<Match> exchange =
        new SparseExchange<>(partition.comm(), Match::encode, Match::decode);
    List<Copy> group = new ArrayList<>();
    for (int g = 0; g < groups.count(); g++) {
      group.clear();
      for (int k = groups.start()[g]; k < groups.start()[g + 1]; k++) {
        group.add(received.get(groups.items()[k]));
      }
      if (group.size() > 1) {
        match(group, exchange);
      }
    }
    return exchange.deliver();
  }

  private void match(List<Copy> group, SparseExchange<Match> exchange) {
    group.sort(Comparator.comparingLong(Copy::address));
    long[] copies = new long[group.size()];
    boolean onMortar = false;
    DirichletValues.Value fixed = null;
    for (int k = 0; k < copies.length; k++) {
      Copy copy = group.get(k);
      copies[k] = copy.address;
      onMortar |= copy.onMortar;
      if (copy.fixed != null && (fixed == null || copy.fixed.entry() < fixed.entry())) {
        fixed = copy.fixed;
      }
      extraCopies += k > 0 && partOf(copies[k]) == partOf(copies[k - 1]) ? 1 : 0;
    }
    for (long address : copies) {
      int owner = partition.ownerOf(DofAddress.subdomain(address));
      exchange.send(owner, new Match(address, copies, onMortar, fixed));
    }
  }

  private int partOf(long address) {
    return partition.partOf(DofAddress.subdomain(address));
  }

  private static void encodeValue(DirichletValues.@Nullable Value fixed, Encoder out) {
    out.putInt(fixed == null ? -1 : fixed.entry());
    if (fixed != null) {
      out.putDouble(fixed.value());
    }
  }

  private static DirichletValues.@Nullable Value decodeValue(Decoder in) {
    int entry = in.getInt();
    return entry < 0 ? null : new DirichletValues.Value(entry, in.getDouble());
  }
}
