package trowel.internal.util;

import java.util.Arrays;

/**
 * Numbers some of the indices below a count 0, 1, 2, ... in the order of their first appearance. It
 * can be used again and again, at a cost that does not grow with the count.
 */
public final class Renumbering {
  private final int[] number; // counted from 1
  private final Ints originals = new Ints();

  public Renumbering(int count) {
    number = new int[count];
  }

  /** Returns the number of an index. A new one gets the next free number. */
  public int add(int index) {
    if (number[index] == 0) {
      originals.add(index);
      number[index] = originals.size();
    }
    return number[index] - 1;
  }

  /** Adds indices, and replaces each by its number. */
  public int[] addInPlace(int[] indices) {
    for (int k = 0; k < indices.length; k++) {
      indices[k] = add(indices[k]);
    }
    return indices;
  }

  /** Returns the number of an index, or -1 if it has not been added. */
  public int find(int index) {
    return number[index] - 1;
  }

  /** Returns the index of each number. */
  public int[] originals() {
    return originals.toArray();
  }

  /** Numbers the indices so far in ascending order instead, and returns them. */
  public int[] sort() {
    int[] sorted = clear();
    Arrays.sort(sorted);
    for (int index : sorted) {
      add(index);
    }
    return sorted;
  }

  /** Forgets all indices, and returns the index that each number had. */
  public int[] clear() {
    int[] all = originals.toArray();
    for (int index : all) {
      number[index] = 0;
    }
    originals.clear();
    return all;
  }
}
