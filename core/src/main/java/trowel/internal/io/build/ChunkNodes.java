package trowel.internal.io.build;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Ints;
import trowel.internal.util.Keys;
import trowel.internal.util.Select;

/**
 * The nodes that the cells of a chunk use.
 *
 * @param numbers their numbers in the file, ascending
 * @param corners which of them are corners of cells
 * @param points x, y and z of each in turn
 * @param keys a hash of the tag of each
 * @param chunks the chunk that each lies in, which may be a later one
 */
record ChunkNodes(int[] numbers, int[] corners, double[] points, long[] keys, int[] chunks) {
  private record Request(int chunk, int share, int[] nodes) {}

  private record Reply(int chunk, int share, double[] points, long[] keys, int[] chunks) {
    static Reply to(Request request, ChunkLayout layout) {
      int m = layout.meshOf(request.chunk);
      SharedMesh mesh = layout.meshes().get(m);
      RawNodes own = mesh.raw().nodes();
      char[] chunkOfNode = layout.chunkOfNode(m);
      int[] nodes = request.nodes;
      long[] keys = new long[nodes.length];
      int[] chunks = new int[nodes.length];
      for (int k = 0, first = layout.firstChunk(m); k < nodes.length; k++) {
        keys[k] = Keys.mix(own.tag(nodes[k]));
        chunks[k] = first + chunkOfNode[nodes[k]];
      }
      return new Reply(request.chunk, request.share, mesh.points(nodes), keys, chunks);
    }

    void encode(Encoder out) {
      out.putInt(chunk).putInt(share).putDoubles(points).putLongs(keys).putInts(chunks);
    }

    static Reply decode(Decoder in) {
      return new Reply(in.getInt(), in.getInt(), in.getDoubles(), in.getLongs(), in.getInts());
    }
  }

  /** Fetches the nodes of this rank's chunks from the ranks that have read them. Collective. */
  static Map<Integer, ChunkNodes> fetch(
      SortedMap<Integer, List<ChunkElements>> elements, ChunkLayout layout, MeshExchange exchange) {
    Map<Integer, ChunkNodes> own = new HashMap<>();
    List<Request> requests = new ArrayList<>();
    elements.forEach(
        (chunk, lists) -> {
          SharedMesh mesh = layout.meshes().get(layout.meshOf(chunk));
          ChunkNodes nodes = usedBy(lists, mesh.nodeCount());
          own.put(chunk, nodes);
          for (int share = 0; share < mesh.shares(); share++) {
            int[] wanted = mesh.nodesOf(share, nodes.numbers);
            if (wanted.length > 0) {
              requests.add(new Request(chunk, share, wanted));
            }
          }
        });
    List<Reply> replies =
        exchange
            .deliver(
                requests,
                each -> layout.meshes().get(layout.meshOf(each.chunk)).reader(each.share),
                (each, out) -> out.putInt(each.chunk).putInt(each.share).putInts(each.nodes),
                in -> new Request(in.getInt(), in.getInt(), in.getInts()))
            .stream()
            .map(request -> Reply.to(request, layout))
            .toList();
    List<Reply> received =
        new ArrayList<>(
            exchange.deliver(
                replies, each -> layout.holder(each.chunk), Reply::encode, Reply::decode));
    received.sort(Comparator.comparingInt(Reply::share));
    int[] filled = new int[layout.count()];
    for (Reply reply : received) {
      ChunkNodes nodes = requireNonNull(own.get(reply.chunk));
      int at = filled[reply.chunk];
      int count = reply.keys.length;
      System.arraycopy(reply.points, 0, nodes.points, 3 * at, 3 * count);
      System.arraycopy(reply.keys, 0, nodes.keys, at, count);
      System.arraycopy(reply.chunks, 0, nodes.chunks, at, count);
      filled[reply.chunk] += count;
    }
    return own;
  }

  /** Returns the index of a node by its number in the file, or a negative number. */
  int find(int number) {
    return Arrays.binarySearch(numbers, number);
  }

  /** Lists the nodes, with room for their data. */
  private static ChunkNodes usedBy(List<ChunkElements> lists, int nodeCount) {
    long[] used = new long[nodeCount / Long.SIZE + 1];
    lists.forEach(each -> mark(each.cells().nodes(), used));
    int[] numbers = marked(used);
    int[] corners = Select.range(0, numbers.length);
    if (lists.stream().anyMatch(each -> each.secondOrder().count() > 0)) {
      lists.forEach(each -> mark(each.secondOrder().nodes(), used));
      int[] ofCorners = numbers;
      numbers = marked(used);
      for (int k = 0; k < corners.length; k++) {
        corners[k] = Arrays.binarySearch(numbers, ofCorners[k]);
      }
    }
    int count = numbers.length;
    return new ChunkNodes(numbers, corners, new double[3 * count], new long[count], new int[count]);
  }

  private static void mark(int[] nodes, long[] bits) {
    for (int node : nodes) {
      bits[node >> 6] |= 1L << node;
    }
  }

  private static int[] marked(long[] bits) {
    Ints nodes = new Ints();
    for (int word = 0; word < bits.length; word++) {
      for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
        nodes.add(Long.SIZE * word + Long.numberOfTrailingZeros(rest));
      }
    }
    return nodes.toArray();
  }
}
