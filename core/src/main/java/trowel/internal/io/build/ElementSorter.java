package trowel.internal.io.build;

import java.util.Arrays;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;

/**
 * Sorts a share's elements of one kind into the chunks. An element goes to the least chunk of its
 * corners.
 */
final class ElementSorter {
  private final RawCells elements;
  private final ElementRuns runs;
  private final int firstNumber;
  private final Buckets byChunk;

  // The first element of each run, and where its nodes begin. Each list ends with the total.
  private final int[] firstElement;
  private final int[] firstNode;

  /** The earlier shares have {@code firstNumber} such elements. */
  ElementSorter(RawCells elements, int dimension, int firstNumber, char[] chunkOfNode, int chunks) {
    this.elements = elements;
    this.firstNumber = firstNumber;
    runs = elements.runs();
    firstElement = new int[runs.count() + 1];
    firstNode = new int[runs.count() + 1];
    int[] chunkOf = new int[elements.count()];
    for (int run = 0; run < runs.count(); run++) {
      firstElement[run + 1] = runs.end(run, elements.count());
      firstNode[run + 1] =
          firstNode[run] + runs.width(run) * (firstElement[run + 1] - firstElement[run]);
      if (chunks > 1) {
        findChunks(run, Shape.of(dimension, runs.width(run)).vertices(), chunkOfNode, chunkOf);
      }
    }
    byChunk = Buckets.of(chunkOf, chunks);
  }

  private void findChunks(int run, int corners, char[] chunkOfNode, int[] chunkOf) {
    int[] nodes = elements.corners();
    int width = runs.width(run);
    for (int e = firstElement[run], end = firstElement[run + 1], at = firstNode[run];
        e < end;
        e++, at += width) {
      int least = Math.min(chunkOfNode[nodes[at]], chunkOfNode[nodes[at + 1]]);
      for (int k = at + corners - 1; k > at + 1; k -= 2) {
        least = Math.min(least, Math.min(chunkOfNode[nodes[k]], chunkOfNode[nodes[k - 1]]));
      }
      chunkOf[e] = least;
    }
  }

  /** Copies out the elements of a chunk, which is counted within its mesh. */
  ElementList select(int chunk) {
    int[] numbers = byChunk.get(chunk);
    ElementRuns selected = new ElementRuns();
    Ints sources = new Ints();
    int size = 0;
    for (int k = 0; k < numbers.length; ) {
      int found = Arrays.binarySearch(firstElement, numbers[k]);
      int run = found >= 0 ? found : -2 - found;
      selected.add(k, runs.width(run), runs.label(run), runs.offset(run) - firstNumber);
      sources.add(run);
      found = Arrays.binarySearch(numbers, k, numbers.length, firstElement[run + 1]);
      int end = found >= 0 ? found : -1 - found;
      size += runs.width(run) * (end - k);
      k = end;
    }
    int[] nodes = new int[size];
    for (int s = 0, to = 0; s < selected.count(); s++) {
      to =
          copy(
              sources.get(s),
              numbers,
              selected.first(s),
              selected.end(s, numbers.length),
              nodes,
              to);
    }
    return new ElementList(selected, numbers, nodes);
  }

  /**
   * Copies the nodes of some elements of a run, and gives the elements their numbers in the file.
   */
  private int copy(int run, int[] numbers, int from, int end, int[] target, int first) {
    int[] nodes = elements.corners();
    int width = runs.width(run);
    int shift = firstNode[run] - width * firstElement[run];
    int to = first;
    for (int k = from, before = firstNumber; k < end; k++) {
      int source = shift + width * numbers[k];
      numbers[k] += before;
      int last = to + width;
      if (width >= 4) { // the usual case needs no loop
        target[to++] = nodes[source++];
        target[to++] = nodes[source++];
        target[to++] = nodes[source++];
        target[to++] = nodes[source++];
      }
      while (to < last) {
        target[to++] = nodes[source++];
      }
    }
    return to;
  }
}
