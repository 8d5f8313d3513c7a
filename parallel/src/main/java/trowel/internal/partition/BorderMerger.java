package trowel.internal.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.mesh.partition.MeshUnion;
import trowel.internal.mesh.refine.UnstructuredSubdomain;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.MeshBoundary;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.Encoder;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * Joins pieces across the borders of chunks, each of which has been cut alone. A small body becomes
 * whole again. In a large one, a fragment joins the neighbour of its material with which it shares
 * the most facets, if there is room.
 */
final class BorderMerger {
  /** A piece that this rank has cut out of a chunk. */
  record Cutting(int part, int chunk, UnstructuredSubdomain piece) {}

  /**
   * What all ranks learn of a cutting. Sorted by part and chunk, these are numbered alike on all.
   */
  private record Listing(int part, int chunk, int rank, int local, long cells, double[] bounds) {
    void encode(Encoder out) {
      out.putInt(part).putInt(chunk).putInt(rank).putInt(local).putLong(cells).putDoubles(bounds);
    }

    static Listing decode(Decoder in) {
      return new Listing(
          in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getLong(), in.getDoubles());
    }
  }

  /** Asks a piece how many of a fragment's facets it has. */
  private record Query(int fragment, int piece, long[] facets) {}

  private record Link(int fragment, int piece, int shared) {}

  /** A piece on its way to the one that takes it in. */
  private record Move(int piece, int target, Mesh mesh) {}

  private final Domain domain;
  private final Communicator comm;
  private final int refine;
  private final List<Cutting> own;
  private final List<Listing> all;

  /** A piece with fewer cells is a fragment. */
  private final int least;

  private BorderMerger(Domain domain, int refine, List<Cutting> own) {
    this.domain = domain;
    this.refine = refine;
    this.own = own;
    comm = domain.comm();
    least = domain.subdomainCells() / 3;
    List<Listing> mine = new ArrayList<>();
    for (Cutting each : own) {
      mine.add(
          new Listing(
              each.part,
              each.chunk,
              comm.rank(),
              mine.size(),
              each.piece.cellCount(),
              each.piece.bounds()));
    }
    all = new ArrayList<>(new SparseExchange<>(comm, Listing::encode, Listing::decode).toAll(mine));
    all.sort(Comparator.comparingInt(Listing::part).thenComparingInt(Listing::chunk));
  }

  /** Returns this rank's subdomains of the bodies that have several chunks. Collective. */
  static List<SubdomainDescriptor> merge(Domain domain, int refine, List<Cutting> own) {
    BorderMerger merger = new BorderMerger(domain, refine, own);
    return merger.joined(merger.targets(merger.links()));
  }

  private boolean staysWhole(int part) {
    return domain.entries().get(part).body().cells() << (domain.dimension() * refine)
        <= domain.subdomainCells();
  }

  /** Counts the facets that each fragment shares with the pieces of other chunks. */
  private List<Link> links() {
    SparseExchange<Query> queries =
        new SparseExchange<>(
            comm,
            (each, out) -> out.putInt(each.fragment).putInt(each.piece).putLongs(each.facets),
            in -> new Query(in.getInt(), in.getInt(), in.getLongs()));
    BoxTree tree =
        new BoxTree(
            domain.dimension(), Bounds.concatenate(all.stream().map(Listing::bounds).toList()));
    for (int p = 0; p < all.size(); p++) {
      Listing from = all.get(p);
      if (from.rank == comm.rank() && from.cells < least && !staysWhole(from.part)) {
        int fragment = p;
        long[] facets = cutFacets(from);
        tree.overlapping(
            from.bounds,
            piece -> {
              Listing to = all.get(piece);
              if (to.part == from.part && to.chunk != from.chunk) {
                queries.send(to.rank, new Query(fragment, piece, facets));
              }
            });
      }
    }
    List<Link> links = new ArrayList<>();
    queries.deliver().stream()
        .collect(Collectors.groupingBy(Query::piece))
        .forEach((piece, asked) -> answer(piece, asked, links));
    return new SparseExchange<Link>(
            comm,
            (each, out) -> out.putInt(each.fragment).putInt(each.piece).putInt(each.shared),
            in -> new Link(in.getInt(), in.getInt(), in.getInt()))
        .toAll(links);
  }

  private void answer(int piece, List<Query> asked, List<Link> links) {
    long[] facets = cutFacets(all.get(piece));
    LongIndex index = new LongIndex(facets.length);
    for (long facet : facets) {
      index.add(facet);
    }
    for (Query query : asked) {
      int shared = 0;
      for (long facet : query.facets) {
        shared += index.find(facet) < 0 ? 0 : 1;
      }
      if (shared > 0) {
        links.add(new Link(query.fragment, piece, shared));
      }
    }
  }

  /** The keys of the facets on a piece's cuts. Two sides agree only if they have one material. */
  private long[] cutFacets(Listing listing) {
    Mesh mesh = own.get(listing.local).piece.coarse();
    int[] material = domain.labels(listing.part).apply(mesh);
    MeshBoundary boundary = mesh.boundary();
    long[] keys = new long[boundary.count()];
    int count = 0;
    for (int facet = 0; facet < keys.length; facet++) {
      if (boundary.zone()[facet] == MeshBoundary.CUT) {
        keys[count++] = mesh.facetKey(facet) + material[boundary.cell()[facet]];
      }
    }
    return Arrays.copyOf(keys, count);
  }

  /** Returns for each piece the largest of those that it is joined with. */
  private int[] targets(List<Link> links) {
    DisjointSets joined = new DisjointSets(all.size());
    for (int p = 1; p < all.size(); p++) {
      if (all.get(p).part == all.get(p - 1).part && staysWhole(all.get(p).part)) {
        joined.join(p - 1, p);
      }
    }
    long[] cells = all.stream().mapToLong(Listing::cells).toArray();
    long room = domain.subdomainCells() + domain.subdomainCells() / 4L;
    Comparator<Link> longestFirst = Comparator.comparingInt(link -> -link.shared);
    for (Link link :
        links.stream()
            .sorted(longestFirst.thenComparingInt(Link::fragment).thenComparingInt(Link::piece))
            .toList()) {
      int a = joined.find(link.fragment);
      int b = joined.find(link.piece);
      if (a != b && cells[a] < least && cells[a] + cells[b] <= room) {
        joined.join(a, b);
        cells[joined.find(a)] = cells[a] + cells[b];
      }
    }
    int[] largest = Select.range(0, all.size());
    for (int p = 0; p < largest.length; p++) {
      int first = joined.find(p);
      largest[first] = all.get(p).cells > all.get(largest[first]).cells ? p : largest[first];
    }
    return IntStream.range(0, largest.length).map(p -> largest[joined.find(p)]).toArray();
  }

  private List<SubdomainDescriptor> joined(int[] target) {
    SparseExchange<Move> moves =
        new SparseExchange<>(
            comm,
            (each, out) -> each.mesh.encode(out.putInt(each.piece).putInt(each.target)),
            in -> new Move(in.getInt(), in.getInt(), Mesh.decode(in)));
    for (int p = 0; p < target.length; p++) {
      if (all.get(p).rank == comm.rank()) {
        moves.send(
            all.get(target[p]).rank,
            new Move(p, target[p], own.get(all.get(p).local).piece.coarse()));
      }
    }
    List<SubdomainDescriptor> subdomains = new ArrayList<>();
    moves.deliver().stream()
        .sorted(Comparator.comparingInt(Move::piece))
        .collect(
            Collectors.groupingBy(
                Move::target, TreeMap::new, Collectors.mapping(Move::mesh, Collectors.toList())))
        .forEach(
            (p, meshes) -> {
              Cutting largest = own.get(all.get(p).local);
              var piece = new UnstructuredSubdomain(MeshUnion.of(meshes), largest.piece.refine());
              subdomains.add(
                  SubdomainDescriptor.initial(largest.part, largest.chunk, piece, false));
            });
    return subdomains;
  }
}
