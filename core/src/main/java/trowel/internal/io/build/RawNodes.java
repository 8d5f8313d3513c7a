package trowel.internal.io.build;

import java.util.Arrays;
import java.util.function.Function;
import trowel.internal.util.InputException;
import trowel.internal.util.Keys;

/** The nodes of a file, numbered from 0 as they come, and found by their tags. */
public final class RawNodes {
  private long[] tags = {};
  private double[] points = {};
  private int count;

  // The table holds each node's number plus one: at its tag if the tags are dense, and otherwise
  // by open addressing. Usually the tags are consecutive from 1, and the table is not consulted.
  private boolean counted;
  private int[] table = {};
  private boolean dense = true;

  public int count() {
    return count;
  }

  public long tag(int node) {
    return tags[node];
  }

  /** x, y and z of each node in turn. */
  public double[] points() {
    return points;
  }

  /** Makes room for more nodes. */
  public void reserve(int more) {
    if (count + more > tags.length) {
      tags = Arrays.copyOf(tags, Math.max(count + more, count + count / 2));
      points = Arrays.copyOf(points, Math.multiplyExact(3, tags.length));
    }
  }

  public int add(long tag) {
    tags[count] = tag;
    return count++;
  }

  /** Whether a coordinate is so small that products of three stay finite. */
  public static boolean isInRange(double coordinate) {
    return Math.abs(coordinate) < 1e100;
  }

  /** Prepares {@link #find}. A node may be listed again, at the same place. */
  public void index(Function<String, InputException> refusal) {
    long bits = 0;
    counted = true;
    for (int node = 0; node < count; node++) {
      counted &= tags[node] == node + 1L;
      bits |= tags[node];
    }
    dense = bits >= 0 && bits < Math.min(8L * count + 64, 1 << 30);
    table = new int[dense ? (int) bits + 1 : 4 * Integer.highestOneBit(count)];
    for (int node = 0; node < count; node++) {
      int slot = dense ? (int) tags[node] : slot(tags[node]);
      int twin = table[slot] - 1;
      if (twin < 0) {
        table[slot] = node + 1;
      } else if (!Arrays.equals(points, 3 * node, 3 * node + 3, points, 3 * twin, 3 * twin + 3)) {
        throw refusal.apply(
            "two nodes above have the tag " + tags[node] + ". Give each node a tag of its own");
      }
    }
  }

  /** The node with this tag, or -1. */
  public int find(long tag) {
    if (counted) {
      return tag > 0 && tag <= count ? (int) tag - 1 : -1;
    }
    if (dense) {
      return tag >= 0 && tag < table.length ? table[(int) tag] - 1 : -1;
    }
    return table[slot(tag)] - 1;
  }

  private int slot(long tag) {
    int slot = (int) Keys.mix(tag) & (table.length - 1);
    while (table[slot] != 0 && tags[table[slot] - 1] != tag) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  /** Whether the tags count from 1, in the order of the nodes. */
  public boolean areCounted() {
    return counted;
  }
}
