package trowel.internal.util;

import java.util.Arrays;
import java.util.List;

/** A growing array of ints. */
public final class Ints {
  private int[] values;
  private int size;

  public Ints() {
    this(new int[0], 16);
  }

  /** Starts with a copy of some values, and with room for a number of further ones. */
  public Ints(int[] first, int room) {
    values = Arrays.copyOf(first, first.length + Math.max(1, room));
    size = first.length;
  }

  public static int[] concatenate(List<int[]> arrays) {
    int[] all = new int[arrays.stream().mapToInt(array -> array.length).reduce(0, Math::addExact)];
    int at = 0;
    for (int[] array : arrays) {
      System.arraycopy(array, 0, all, at, array.length);
      at += array.length;
    }
    return all;
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
