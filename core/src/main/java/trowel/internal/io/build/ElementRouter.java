package trowel.internal.io.build;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import trowel.internal.util.Buckets;

/**
 * Sends the elements of the shares to the ranks that hold their chunks. It does so in rounds, so
 * that the messages and the copies take little memory.
 */
final class ElementRouter {
  /** In a round, a rank receives chunks until it has so many cells. */
  private static final int CELLS_PER_ROUND = 100_000;

  private record Sorters(ElementSorter cells, ElementSorter facets, ElementSorter secondOrder) {}

  private final ChunkLayout layout;
  private final MeshExchange exchange;
  private final Map<Integer, Sorters> sorters = new HashMap<>();
  private final Buckets rounds;

  ElementRouter(ChunkLayout layout, MeshExchange exchange) {
    this.layout = layout;
    this.exchange = exchange;
    for (int m = 0; m < layout.meshes().size(); m++) {
      if (layout.meshes().get(m).share() >= 0) {
        sorters.put(m, sorters(m));
      }
    }
    long[] received = new long[exchange.size()];
    int[] round = new int[layout.count()];
    for (int chunk = 0; chunk < round.length; chunk++) {
      SharedMesh mesh = layout.meshes().get(layout.meshOf(chunk));
      if (!mesh.needsPlane()) { // a plane is fitted to all chunks of a mesh at once
        round[chunk] = (int) (received[layout.holder(chunk)] / CELLS_PER_ROUND);
        received[layout.holder(chunk)] +=
            Math.min(CELLS_PER_ROUND, mesh.cellCount() / layout.chunks(layout.meshOf(chunk)));
      }
    }
    rounds = Buckets.of(round, 1 + IntStream.of(round).max().orElse(0));
  }

  int rounds() {
    return rounds.count();
  }

  /**
   * Returns the lists for each of this rank's chunks in a round, in the order of the file.
   * Collective.
   */
  SortedMap<Integer, List<ChunkElements>> route(int round) {
    List<ChunkElements> outgoing = new ArrayList<>();
    for (int chunk : rounds.get(round)) {
      int m = layout.meshOf(chunk);
      Sorters own = sorters.get(m);
      if (own != null) {
        int c = chunk - layout.firstChunk(m);
        int share = layout.meshes().get(m).share();
        var each =
            new ChunkElements(
                chunk, share, own.cells.select(c), own.facets.select(c), own.secondOrder.select(c));
        // The first share sends even empty lists, since a chunk without cells may be the home of
        // facets.
        if (share == 0 || each.cells().count() + each.facets().count() > 0) {
          outgoing.add(each);
        }
      }
    }
    return exchange
        .deliver(
            outgoing,
            each -> layout.holder(each.chunk()),
            ChunkElements::encode,
            ChunkElements::decode)
        .stream()
        .sorted(Comparator.comparingInt(ChunkElements::share))
        .collect(Collectors.groupingBy(ChunkElements::chunk, TreeMap::new, Collectors.toList()));
  }

  private Sorters sorters(int m) {
    SharedMesh mesh = layout.meshes().get(m);
    RawMesh raw = mesh.raw();
    int d = mesh.dimension();
    int chunks = layout.chunks(m);
    char[] chunkOfNode = layout.chunkOfNode(m);
    return new Sorters(
        new ElementSorter(raw.elements(d), d, mesh.firstCell(mesh.share()), chunkOfNode, chunks),
        new ElementSorter(raw.elements(d - 1), d - 1, 0, chunkOfNode, chunks),
        new ElementSorter(raw.secondOrder(d), d, 0, chunkOfNode, chunks));
  }
}
