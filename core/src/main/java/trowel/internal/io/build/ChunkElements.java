package trowel.internal.io.build;

import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * The elements that one share has for one chunk.
 *
 * @param facets the elements of one dimension less than the cells
 * @param secondOrder the second-order cells once more, with all their nodes
 */
record ChunkElements(
    int chunk, int share, ElementList cells, ElementList facets, ElementList secondOrder) {
  void encode(Encoder out) {
    cells.encode(out.putInt(chunk).putInt(share));
    facets.encode(out);
    secondOrder.encode(out);
  }

  static ChunkElements decode(Decoder in) {
    return new ChunkElements(
        in.getInt(),
        in.getInt(),
        ElementList.decode(in),
        ElementList.decode(in),
        ElementList.decode(in));
  }
}
