package trowel.internal.dd.primal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.comm.SparseExchange;
import trowel.internal.util.Decoder;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.Encoder;
import trowel.internal.util.InputException;

/** Checks that the primal constraints that a user chose tie every subdomain to one that is held. */
public final class FloatingSubdomainCheck {
  /** The coarse unknowns that a subdomain or a relation ties together. */
  private record Link(int subdomain, boolean held, long[] keys) {
    void encode(Encoder out) {
      out.putInt(subdomain).putBoolean(held).putLongs(keys);
    }

    static Link decode(Decoder in) {
      return new Link(in.getInt(), in.getBoolean(), in.getLongs());
    }
  }

  private FloatingSubdomainCheck() {}

  /** Collective. */
  public static void require(MortarSystem system, PrimalSpace primal, String origin) {
    List<Link> mine = new ArrayList<>();
    for (LocalSystem local : system.locals()) {
      var constraints = primal.constraints().get(mine.size());
      boolean pinned = constraints.stream().anyMatch(f -> f.dofs().length == 0);
      long[] keys = constraints.stream().mapToLong(PrimalConstraint::key).toArray();
      mine.add(new Link(local.subdomain(), local.held() || pinned, keys));
    }
    primal.relations().forEach(relation -> mine.add(new Link(-1, false, relation.unknowns())));
    List<Link> links =
        new SparseExchange<>(system.comm(), Link::encode, Link::decode).toFirst(mine);
    DisjointSets tied = new DisjointSets(links.size() + 1); // set 0 holds what cannot move
    Map<Long, Integer> firstWith = new HashMap<>();
    for (int k = 1; k <= links.size(); k++) {
      tied.join(k, links.get(k - 1).held ? 0 : k);
      for (long key : links.get(k - 1).keys) {
        tied.join(k, Objects.requireNonNullElse(firstWith.putIfAbsent(key, k), k));
      }
    }
    // Only rank 0 has links. It tells all ranks the first loose subdomain, counted from 1.
    long[] loose = {
      IntStream.range(0, links.size())
              .filter(k -> tied.find(k + 1) != 0 && links.get(k).subdomain >= 0)
              .map(k -> links.get(k).subdomain)
              .min()
              .orElse(-1)
          + 1L
    };
    system.comm().sum(loose);
    for (LocalSystem local : system.locals()) {
      if (loose[0] == local.subdomain() + 1L) {
        throw new InputException(
            "%s: these constraints leave %s floating; add \"%s\", or leave the key out"
                .formatted(origin, local.name(), system.dimension() == 2 ? "edges" : "faces"));
      }
    }
    system.comm().sum(new long[1]); // a barrier, so that no rank factorizes a singular matrix
  }
}
