package trowel.internal.mesh;

import java.util.Arrays;
import java.util.Optional;

/**
 * Which cell lies beyond each facet. A facet is known by its least vertex and the two vertices next
 * to that, and numbered {@code sides() * cell + side}.
 */
public final class Neighbours {
  /** What lies beyond a facet of the skin. */
  public static final int OUTSIDE = -1;

  /** What lies beyond a side that a cell of this shape lacks, in a mesh of mixed shapes. */
  private static final int NO_SIDE = -2;

  private static final int[][] IN_TURN = {{}, {}, {0, 1}, {0, 1, 2}, {0, 1, 2, 3}};

  private final int sides;
  private final int[] beyond;

  // Each vertex heads 2^spread lists of the facets whose least vertex it is. An entry holds the two
  // next vertices, twice the facet's number plus its sense, and the next entry.
  private final int spread;
  private final int[] head;
  private int[] entries;
  private int used = 4;
  private int[] overlap = {};

  public Neighbours(Cells cells) {
    int d = cells.dimension();
    boolean simplices = cells.vertices().length == (d + 1L) * cells.count();
    sides = simplices ? d + 1 : 2 * d;
    beyond = new int[Math.multiplyExact(sides, cells.count())];
    spread = simplices && d == 3 ? 3 : 0;
    head = new int[Math.multiplyExact(cells.vertexCount(), 1 << spread)];
    entries = new int[Math.toIntExact(4 * (beyond.length * 17L / 32 + 16))];
    for (int cell = 0; cell < cells.count(); cell++) {
      add(cells, cell);
    }
  }

  /** The most facets that a cell has. */
  public int sides() {
    return sides;
  }

  public int cellCount() {
    return beyond.length / sides;
  }

  /** The cell beyond a side; negative if there is none. */
  public int beyond(int cell, int side) {
    return beyond[sides * cell + side];
  }

  /** The number of the facet with these vertices in turn; negative if none has them. */
  public int facet(int[] vertices) {
    int entry = visit(vertices, 0, IN_TURN[vertices.length], -1);
    return entry == 0 ? -1 : entries[entry + 2] >> 1;
  }

  /** Two positive cells that lie on the same side of a facet, if there are such. */
  public Optional<int[]> overlap() {
    return overlap.length == 0 ? Optional.empty() : Optional.of(overlap);
  }

  private void add(Cells cells, int cell) {
    int[][] facets = cells.shape(cell).facets();
    int first = cells.start()[cell];
    for (int side = 0; side < facets.length; side++) {
      visit(cells.vertices(), first, facets[side], sides * cell + side);
    }
    for (int side = facets.length; side < sides; side++) {
      beyond[sides * cell + side] = NO_SIDE;
    }
  }

  /** Finds a facet's entry, or 0. A facet with a number is joined to its twin, or else entered. */
  private int visit(int[] vertices, int first, int[] corners, int facet) {
    int n = corners.length;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < n; i++) {
      least = Math.min(least, vertices[first + corners[i]] << 2 | i);
    }
    int place = least & 3;
    int after = vertices[first + corners[place + 1 & (place + 1 - n) >> 31]];
    int before = vertices[first + corners[place - 1 + (n & (place - 1) >> 31)]];
    int low = Math.min(before, after);
    int high = Math.max(before, after);
    int list = (least >> 2 << spread) + (3 * low + high & (1 << spread) - 1);
    int entry = head[list];
    while (entry != 0 && (entries[entry] != low || entries[entry + 1] != high)) {
      entry = entries[entry + 3];
    }
    if (facet >= 0) {
      int sensed = 2 * facet + (n == 2 ? place : (before - after) >>> 31);
      if (entry == 0) {
        enter(list, low, high, sensed);
      } else {
        join(entries[entry + 2], sensed);
      }
    }
    return entry;
  }

  private void enter(int list, int low, int high, int sensed) {
    if (used == entries.length) {
      entries = Arrays.copyOf(entries, Math.addExact(used, used / 8 * 4));
    }
    entries[used] = low;
    entries[used + 1] = high;
    entries[used + 2] = sensed;
    entries[used + 3] = head[list];
    head[list] = used;
    used += 4;
    beyond[sensed >> 1] = OUTSIDE;
  }

  private void join(int first, int second) {
    int a = (first >> 1) / sides;
    int b = (second >> 1) / sides;
    boolean sameSide = ((first ^ second) & 1) == 0;
    if (sameSide || beyond[first >> 1] != OUTSIDE) {
      overlap = new int[] {sameSide ? a : beyond[first >> 1], b};
    }
    beyond[first >> 1] = b;
    beyond[second >> 1] = a;
  }
}
