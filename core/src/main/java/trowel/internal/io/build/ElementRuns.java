package trowel.internal.io.build;

import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Ints;

/**
 * Divides a list of elements into runs. The elements of a run have one number of nodes and one
 * label, and their tags differ from their numbers by one offset. Most files have few runs.
 */
final class ElementRuns {
  /** A run has its first element, its width, its label, and the two halves of its offset. */
  private static final int FIELDS = 5;

  private final Ints fields;

  ElementRuns() {
    fields = new Ints();
  }

  ElementRuns(Decoder in) {
    fields = new Ints(in.getInts(), 0);
  }

  void encode(Encoder out) {
    out.putInts(fields.toArray());
  }

  /** Begins a run at an element. */
  void add(int first, int width, int label, long offset) {
    fields.add(first);
    fields.add(width);
    fields.add(label);
    fields.add((int) (offset >> 32));
    fields.add((int) offset);
  }

  /** Likewise, unless the last run can go on. */
  void extend(int first, int width, int label, long offset) {
    int last = count() - 1;
    if (last < 0 || width(last) != width || label(last) != label || offset(last) != offset) {
      add(first, width, label, offset);
    }
  }

  int count() {
    return fields.size() / FIELDS;
  }

  int first(int run) {
    return fields.get(FIELDS * run);
  }

  /** The element after a run, in a list of so many elements. */
  int end(int run, int elements) {
    return run + 1 < count() ? first(run + 1) : elements;
  }

  /** The number of nodes that each element lists. */
  int width(int run) {
    return fields.get(FIELDS * run + 1);
  }

  /** The groups of the elements, as {@link PhysicalGroups} numbers them. */
  int label(int run) {
    return fields.get(FIELDS * run + 2);
  }

  long offset(int run) {
    return (long) fields.get(FIELDS * run + 3) << 32
        | Integer.toUnsignedLong(fields.get(FIELDS * run + 4));
  }

  /** The run that holds an element. This search is slow, and serves for messages. */
  int of(int element) {
    int run = count() - 1;
    while (first(run) > element) {
      run--;
    }
    return run;
  }
}
