package trowel.internal.io.build;

import java.util.Arrays;
import java.util.List;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Ints;

/**
 * The elements of one kind that belong to a chunk, in the order of the file.
 *
 * @param numbers the place of each among the file's elements of that kind
 * @param nodes the nodes of each element in turn
 */
record ElementList(ElementRuns runs, int[] numbers, int[] nodes) {
  static ElementList concatenate(List<ElementList> lists) {
    if (lists.size() == 1) {
      return lists.get(0);
    }
    ElementRuns all = new ElementRuns();
    int before = 0;
    for (ElementList list : lists) {
      ElementRuns runs = list.runs;
      for (int run = 0; run < runs.count(); run++) {
        all.extend(before + runs.first(run), runs.width(run), runs.label(run), runs.offset(run));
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
