package trowel.internal.io.build;

import trowel.internal.util.Encoder;
import trowel.internal.mesh.cell.Shape;
import java.util.Arrays;
import trowel.internal.util.Ints;
import java.util.List;
import trowel.internal.util.Decoder;

/**
 * The elements of one kind that belong to a chunk, in the order of the file.
 *
 * @param numbers the place of each among the file's elements of that kind
 * @param nodes the nodes of each element in turn
 */
record ElementList(ElementRuns runs, int[] numbers, int[] nodes) {
  /**
   * Sorts a share's elements into the chunks. An element goes to the least chunk of its corners.
   *
   * @param firstNumber how many such elements the earlier shares have
   */
  static ElementList[] byChunk(
      RawCells elements, int dimension, int firstNumber, char[] chunkOfNode, int chunks) {
    ElementRuns runs = elements.runs();
    char[] chunkOf = new char[elements.count()];
    int[] counts = new int[chunks];
    int[] sizes = new int[chunks];
    int[] corners = elements.corners();
    for (int run = 0, at = 0; run < runs.count(); run++) {
      int width = runs.width(run);
      int vertices = Shape.of(dimension, width).vertices();
      for (int e = runs.first(run), end = runs.end(run, chunkOf.length); e < end; e++, at += width) {
        int least = chunkOfNode[corners[at]];
        for (int k = at + 1, last = at + vertices; k < last; k++) {
          int excess = chunkOfNode[corners[k]] - least;
          least += excess & excess >> 31;
        }
        chunkOf[e] = (char) least;
        counts[least]++;
        sizes[least] += width;
      }
    }
    ElementList[] lists = new ElementList[chunks];
    Arrays.setAll(lists, c -> new ElementList(new ElementRuns(), new int[counts[c]], new int[sizes[c]]));
    scatter(elements, firstNumber, chunkOf, lists);
    return lists;
  }

  private static void scatter(RawCells elements, int firstNumber, char[] chunkOf, ElementList[] lists) {
    ElementRuns runs = elements.runs();
    int[] corners = elements.corners();
    int[] counts = new int[lists.length];
    int[] sizes = new int[lists.length];
    int[] runsBegun = new int[lists.length];
    for (int run = 0, at = 0; run < runs.count(); run++) {
      int width = runs.width(run);
      for (int e = runs.first(run), end = runs.end(run, chunkOf.length); e < end; e++) {
        int chunk = chunkOf[e];
        ElementList list = lists[chunk];
        if (runsBegun[chunk] <= run) {
          runsBegun[chunk] = run + 1;
          list.runs.add(counts[chunk], width, runs.label(run), runs.offset(run) - firstNumber);
        }
        list.numbers[counts[chunk]++] = firstNumber + e;
        int[] target = list.nodes;
        int to = sizes[chunk];
        for (int last = at + width; at < last; at++) {
          target[to++] = corners[at];
        }
        sizes[chunk] = to;
      }
    }
  }

  static ElementList concatenate(List<ElementList> lists) {
    if (lists.size() == 1) {
      return lists.get(0);
    }
    ElementRuns all = new ElementRuns();
    int before = 0;
    for (ElementList list : lists) {
      ElementRuns runs = list.runs;
      for (int run = 0; run < runs.count(); run++) {
        all.add(before + runs.first(run), runs.width(run), runs.label(run), runs.offset(run));
      }
      before += list.count();
    }
    return new ElementList(
        all,
        Ints.concatenate(lists.stream().map(ElementList::numbers).toList()),
        Ints.concatenate(lists.stream().map(ElementList::nodes).toList()));
  }

  int count() {
    return numbers.length;
  }

  /** The nodes of element e are {@code nodes[start[e] .. start[e + 1])}. */
  int[] start() {
    int[] start = new int[count() + 1];
    for (int run = 0; run < runs.count(); run++) {
      int width = runs.width(run);
      for (int e = runs.first(run), end = runs.end(run, count()), at = start[e]; e < end; ) {
        at += width;
        start[++e] = at;
      }
    }
    return start;
  }

  int[] labels() {
    int[] labels = new int[count()];
    for (int run = 0; run < runs.count(); run++) {
      Arrays.fill(labels, runs.first(run), runs.end(run, count()), runs.label(run));
    }
    return labels;
  }

  void encode(Encoder out) {
    runs.encode(out);
    out.putInts(numbers).putInts(nodes);
  }

  static ElementList decode(Decoder in) {
    return new ElementList(new ElementRuns(in), in.getInts(), in.getInts());
  }
}
