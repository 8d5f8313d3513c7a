package trowel.internal.util;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Picks entries out of arrays. */
public final class Select {
  private Select() {}

  /** Returns the indices in {@code 0 .. count - 1} that pass a test. */
  public static int[] where(int count, IntPredicate test) {
    Ints found = new Ints();
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        found.add(i);
      }
    }
    return found.toArray();
  }

  /**
   * Returns the integers from one up to before another. It is several times faster than a stream.
   */
  public static int[] range(int from, int to) {
    int[] range = new int[to - from];
    for (int i = 0; i < range.length; i++) {
      range[i] = from + i;
    }
    return range;
  }

  public static long[] consecutive(long first, int count) {
    long[] range = new long[count];
    for (int i = 0; i < count; i++) {
      range[i] = first + i;
    }
    return range;
  }

  public static int[] at(int[] values, int[] indices) {
    int[] picked = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  public static long[] at(long[] values, int[] indices) {
    long[] picked = new long[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  public static double[] at(double[] values, int[] indices) {
    return at(values, indices, 1);
  }

  /** Picks runs of {@code width} values, such as the coordinates of points. */
  public static double[] at(double[] values, int[] indices, int width) {
    double[] picked = new double[width * indices.length];
    for (int i = 0; i < indices.length; i++) {
      for (int k = 0; k < width; k++) {
        picked[width * i + k] = values[width * indices[i] + k];
      }
    }
    return picked;
  }

  /**
   * Renumbers indices below a count in place, in the order of their first appearance. Returns the
   * old index of each new one.
   */
  public static int[] renumber(int[] indices, int count) {
    int[] number = new int[count];
    int[] old = new int[Math.min(count, indices.length)];
    int distinct = 0;
    for (int k = 0; k < indices.length; k++) {
      if (number[indices[k]] == 0) {
        old[distinct] = indices[k];
        number[indices[k]] = ++distinct;
      }
      indices[k] = number[indices[k]] - 1;
    }
    return Arrays.copyOf(old, distinct);
  }
}
