package trowel.internal.io.build;

import trowel.internal.util.Encoder;
import java.util.SortedMap;
import java.util.Comparator;
import java.util.TreeMap;
import java.util.ArrayList;
import java.util.stream.IntStream;
import java.util.List;
import trowel.internal.util.Decoder;

/**
 * The elements that one share has for one chunk.
 *
 * @param facets the elements of one dimension less than the cells
 * @param secondOrder the second-order cells once more, with all their nodes
 */
record ChunkElements(int chunk, int share, ElementList cells, ElementList facets, ElementList secondOrder) {
  /** A reader sends about so many cells in one round, so that the messages take little memory. */
  private static final int CELLS_PER_ROUND = 100_000;

  /**
   * Sends the elements of all shares to their chunks. Returns the lists for each of this rank's
   * chunks, in the order of the file. Collective.
   */
  static SortedMap<Integer, List<ChunkElements>> route(ChunkLayout layout, MeshExchange exchange) {
    List<SharedMesh> meshes = layout.meshes();
    int rounds = 1 + meshes.stream().mapToInt(mesh -> mesh.cellCount() / mesh.shares()).max().orElse(0) / CELLS_PER_ROUND;
    List<List<ChunkElements>> outgoing = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      outgoing.add(new ArrayList<>());
    }
    for (int m = 0; m < meshes.size(); m++) {
      if (meshes.get(m).share() >= 0) {
        sorted(layout, m).forEach(each -> outgoing.get(each.chunk % rounds).add(each));
      }
    }
    SortedMap<Integer, List<ChunkElements>> own = new TreeMap<>();
    for (List<ChunkElements> round : outgoing) {
      for (ChunkElements each : exchange.deliver(round, item -> layout.holder(item.chunk), ChunkElements::encode, ChunkElements::decode)) {
        own.computeIfAbsent(each.chunk, unused -> new ArrayList<>()).add(each);
      }
      round.clear();
    }
    own.values().forEach(lists -> lists.sort(Comparator.comparingInt(ChunkElements::share)));
    return own;
  }

  private static List<ChunkElements> sorted(ChunkLayout layout, int m) {
    SharedMesh mesh = layout.meshes().get(m);
    RawMesh raw = mesh.raw();
    int d = mesh.dimension();
    int chunks = layout.chunks(m);
    char[] chunkOfNode = layout.chunkOfNode(m);
    ElementList[] cells = ElementList.byChunk(raw.elements(d), d, mesh.firstCell(mesh.share()), chunkOfNode, chunks);
    ElementList[] facets = ElementList.byChunk(raw.elements(d - 1), d - 1, 0, chunkOfNode, chunks);
    ElementList[] secondOrder = ElementList.byChunk(raw.secondOrder(d), d, 0, chunkOfNode, chunks);
    return IntStream.range(0, chunks)
        // The first share sends even empty lists, since a chunk without cells may be the home of facets.
        .filter(c -> mesh.share() == 0 || cells[c].count() + facets[c].count() > 0)
        .mapToObj(c -> new ChunkElements(layout.firstChunk(m) + c, mesh.share(), cells[c], facets[c], secondOrder[c]))
        .toList();
  }

  private void encode(Encoder out) {
    cells.encode(out.putInt(chunk).putInt(share));
    facets.encode(out);
    secondOrder.encode(out);
  }

  private static ChunkElements decode(Decoder in) {
    return new ChunkElements(in.getInt(), in.getInt(), ElementList.decode(in), ElementList.decode(in), ElementList.decode(in));
  }
}
