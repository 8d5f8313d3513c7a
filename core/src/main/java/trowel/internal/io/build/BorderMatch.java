package trowel.internal.io.build;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import trowel.internal.mesh.topology.MeshBoundary;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Ints;
import trowel.internal.util.Keys;
import trowel.internal.util.LongIndex;

/**
 * Matches the {@link BorderFacets} at their home, with each other and with the facet elements of
 * the file.
 */
final class BorderMatch {
  /**
   * What a chunk is told about some of its facets. A facet may be listed several times.
   *
   * @param labels {@link MeshBoundary#CUT} where a cell lies beyond the facet, and else the label
   *     of an element on it
   */
  record Answer(int chunk, int[] facets, int[] labels) {
    void encode(Encoder out) {
      out.putInt(chunk).putInts(facets).putInts(labels);
    }

    static Answer decode(Decoder in) {
      return new Answer(in.getInt(), in.getInts(), in.getInts());
    }
  }

  /**
   * What all ranks are told about a chunk.
   *
   * @param firstCells the number in the file of the first cell of each component
   * @param links a chunk and a component of it, and then another such pair that shares a facet with
   *     it
   * @param overlap a chunk and a facet of it, and then another such pair on the same side; or empty
   * @param unmatched how many facet elements are no facet of a cell
   */
  record Report(int chunk, int[] firstCells, int[] links, int[] overlap, int unmatched) {
    void encode(Encoder out) {
      out.putInt(chunk).putInts(firstCells).putInts(links).putInts(overlap).putInt(unmatched);
    }

    static Report decode(Decoder in) {
      return new Report(in.getInt(), in.getInts(), in.getInts(), in.getInts(), in.getInt());
    }
  }

  private final Chunk home;
  private final List<BorderFacets> lists = new ArrayList<>();
  private final LongIndex index;

  // For each distinct facet and each sense, the list that has it, counted from 1, and its place
  // there.
  private final int[] listOf;
  private final int[] placeOf;

  // The answer to each list, and last that to the home about its own facet elements.
  private final Ints[] facets;
  private final Ints[] labels;
  private final LongIndex linked = new LongIndex(8);
  private final Ints links = new Ints();
  private int[] overlap = {};
  private int unmatched;

  BorderMatch(Chunk home, List<BorderFacets> arrived) {
    this.home = home;
    lists.addAll(arrived);
    lists.sort(Comparator.comparingInt(BorderFacets::chunk));
    if (!arrived.isEmpty()) {
      lists.addAll(BorderFacets.staying(home, arrived));
    }
    int count = lists.stream().mapToInt(list -> list.keys().length).sum();
    index = new LongIndex(count);
    listOf = new int[2 * count];
    placeOf = new int[2 * count];
    facets = Stream.generate(Ints::new).limit(lists.size() + 1L).toArray(Ints[]::new);
    labels = Stream.generate(Ints::new).limit(lists.size() + 1L).toArray(Ints[]::new);
    for (int list = 0; list < lists.size(); list++) {
      matchCells(list);
    }
    matchElements();
  }

  List<Answer> answers() {
    return IntStream.range(0, facets.length)
        .mapToObj(
            list ->
                new Answer(
                    list < lists.size() ? lists.get(list).chunk() : home.id(),
                    facets[list].toArray(),
                    labels[list].toArray()))
        .toList();
  }

  Report report() {
    return new Report(home.id(), home.firstCells(), links.toArray(), overlap, unmatched);
  }

  private void matchCells(int list) {
    BorderFacets own = lists.get(list);
    long[] keys = own.keys();
    for (int f = 0; f < keys.length; f++) {
      int slot = 2 * index.add(keys[f] & ~1L) + (int) (keys[f] & 1);
      if (listOf[slot] != 0 && overlap.length == 0) {
        BorderFacets other = lists.get(listOf[slot] - 1);
        overlap =
            new int[] {other.chunk(), other.facets()[placeOf[slot]], own.chunk(), own.facets()[f]};
      }
      listOf[slot] = list + 1;
      placeOf[slot] = f;
      if (listOf[slot ^ 1] != 0 && listOf[slot ^ 1] != list + 1) {
        answer(slot, MeshBoundary.CUT);
        answer(slot ^ 1, MeshBoundary.CUT);
        BorderFacets other = lists.get(listOf[slot ^ 1] - 1);
        link(
            own.chunk(), own.components()[f], other.chunk(), other.components()[placeOf[slot ^ 1]]);
      }
    }
  }

  private void link(int chunk, int component, int otherChunk, int otherComponent) {
    long key = Keys.of((long) chunk << 32 | component, (long) otherChunk << 32 | otherComponent);
    if (linked.size() == linked.add(key)) {
      links.add(chunk);
      links.add(component);
      links.add(otherChunk);
      links.add(otherComponent);
    }
  }

  private void matchElements() {
    ElementList elements = home.facetElements();
    int[] start = elements.start();
    int[] labelOf = elements.labels();
    int[] found = home.foundFacets();
    for (int e = 0; e < found.length; e++) {
      if (found[e] >= 0) {
        facets[lists.size()].add(found[e]);
        labels[lists.size()].add(labelOf[e]);
        continue;
      }
      int facet = index.find(BorderFacets.key(elements.nodes(), start[e], start[e + 1]));
      if (facet >= 0) {
        answer(listOf[2 * facet] != 0 ? 2 * facet : 2 * facet + 1, labelOf[e]);
      } else {
        unmatched++;
      }
    }
  }

  private void answer(int slot, int label) {
    int list = listOf[slot] - 1;
    facets[list].add(lists.get(list).facets()[placeOf[slot]]);
    labels[list].add(label);
  }
}
