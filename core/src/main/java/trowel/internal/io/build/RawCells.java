package trowel.internal.io.build;

import java.util.Arrays;
import trowel.internal.util.Ints;

/**
 * The elements of one dimension, in the file's order. The arrays may have spare room at the end.
 */
public final class RawCells {
  private int count;

  /**
   * Tags mostly count up. Each run of such begins at an element, whose tag has these two halves.
   */
  private final Ints runs = new Ints();

  private final Ints runTags = new Ints();
  private long nextTag;
  private int[] labels = {};
  private int[] start = {0};
  private int[] corners = {};
  private boolean higherOrder;
  private final SecondOrderCells secondOrder = new SecondOrderCells();

  int count() {
    return count;
  }

  long tag(int element) {
    int found = Arrays.binarySearch(runs.toArray(), element);
    int run = found >= 0 ? found : -2 - found;
    return ((long) runTags.get(2 * run) << 32 | Integer.toUnsignedLong(runTags.get(2 * run + 1)))
        + element
        - runs.get(run);
  }

  /** The element's groups, as {@link PhysicalGroups} numbers them. */
  int label(int element) {
    return labels[element];
  }

  /** The nodes at the corners of element e are {@code corners[start[e] .. start[e + 1])}. */
  int[] start() {
    return start;
  }

  public int[] corners() {
    return corners;
  }

  public SecondOrderCells secondOrder() {
    return secondOrder;
  }

  /** Whether some element was of the third order or more. */
  boolean hasHigherOrder() {
    return higherOrder;
  }

  /** Makes room for more elements of a type. */
  public void reserve(int more, RawCellType type) {
    if (count + more > labels.length) {
      int capacity = Math.max(count + more, 2 * count);

      labels = Arrays.copyOf(labels, capacity);
      start = Arrays.copyOf(start, capacity + 1);
    }
    int needed = Math.toIntExact(start[count] + (long) more * type.corners());
    if (needed > corners.length) {
      corners = Arrays.copyOf(corners, Math.max(needed, 2 * start[count]));
    }
  }

  /** Adds an element, and returns where its corners are to be written. */
  public int add(long tag, RawCellType type, int label) {
    higherOrder |= type.nodes() > type.corners() && !type.isSecondOrder();
    if (tag != nextTag || count == 0) {
      runs.add(count);
      runTags.add((int) (tag >> 32));
      runTags.add((int) tag);
    }
    nextTag = tag + 1;
    labels[count] = label;
    start[count + 1] = start[count] + type.corners();
    return start[count++];
  }

  /**
   * Adds elements of the first order whose tags count up from the last one's, until one does not or
   * has a node outside 1 to {@code nodes}. Returns how many it has added.
   *
   * @param numbers for each element, its tag and then its nodes, counted from 1
   */
  public int addFollowing(long[] numbers, int more, int width, int nodes) {
    int[] to = corners;
    int label = labels[count - 1];
    int added = 0;
    for (int from = 0, at = start[count];
        added < more && numbers[from++] == nextTag + added;
        added++) {
      long outside = 0;
      for (int end = at + width; at < end; at++) {
        long node = numbers[from++] - 1;
        outside |= node | (nodes - 1 - node);
        to[at] = (int) node;
      }
      if (outside < 0) {
        break;
      }
      labels[count + added] = label;
      start[count + added + 1] = at;
    }
    count += added;
    nextTag += added;
    return added;
  }
}
