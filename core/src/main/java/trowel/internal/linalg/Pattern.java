package trowel.internal.linalg;

import java.util.Arrays;

/**
 * Where a symmetric matrix has entries: its lower triangle by rows. The columns of a row ascend and
 * end with the diagonal, which is always present.
 */
public record Pattern(int[] start, int[] columns) {
  /** The pattern that joins the members of each clique c, from start[c] to before start[c + 1]. */
  public static Pattern ofCliques(int size, int[] start, int[] members) {
    int[] first = new int[size + 1];
    for (int c = 0; c + 1 < start.length; c++) {
      countPairs(members, start[c], start[c + 1], first);
    }
    for (int row = 0; row < size; row++) {
      first[row + 1] = Math.addExact(first[row + 1], first[row] + 1);
    }
    int[] end = Arrays.copyOf(first, size);
    int[] columns = new int[first[size]];
    for (int c = 0; c + 1 < start.length; c++) {
      listPairs(members, start[c], start[c + 1], end, columns);
    }
    int[] seenIn = new int[size];
    int count = 0;
    for (int row = 0; row < size; row++) {
      int from = first[row];
      first[row] = count;
      count = compact(row, columns, from, end[row], count, seenIn);
    }
    first[size] = count;
    return new Pattern(first, Arrays.copyOf(columns, count));
  }

  public int size() {
    return start.length - 1;
  }

  public int entries() {
    return start[size()];
  }

  /** The index of an entry, named in either triangle, or -1 if there is none. */
  public int find(int row, int column) {
    int i = Math.max(row, column);
    int j = Math.min(row, column);
    int low = start[i];
    int high = start[i + 1] - 1;
    while (high - low > 8) {
      int middle = (low + high) >>> 1;
      if (columns[middle] < j) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    while (columns[low] < j) {
      low++;
    }
    return columns[low] == j ? low : -1;
  }

  private static void countPairs(int[] members, int from, int to, int[] counts) {
    for (int p = from + 1; p < to; p++) {
      for (int q = from; q < p; q++) {
        counts[Math.max(members[p], members[q]) + 1]++;
      }
    }
  }

  private static void listPairs(int[] members, int from, int to, int[] end, int[] columns) {
    for (int p = from + 1; p < to; p++) {
      for (int q = from; q < p; q++) {
        columns[end[Math.max(members[p], members[q])]++] = Math.min(members[p], members[q]);
      }
    }
  }

  /** Moves a row down to {@code at}, sorted and without repeats, and returns where it ends. */
  private static int compact(int row, int[] columns, int from, int to, int at, int[] seenIn) {
    boolean brief = to - from < 100;
    int end = at;
    seenIn[row] = row + 1;
    for (int p = from; p < to; p++) {
      int column = columns[p];
      if (seenIn[column] != row + 1) {
        seenIn[column] = row + 1;
        int q = end++;
        for (; brief && q > at && columns[q - 1] > column; q--) {
          columns[q] = columns[q - 1];
        }
        columns[q] = column;
      }
    }
    if (!brief) {
      Arrays.sort(columns, at, end);
    }
    columns[end] = row;
    return end + 1;
  }
}
