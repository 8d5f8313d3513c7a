package trowel.internal.util;

/** Union-find. The least member of a set is its representative, whatever the order of the joins. */
public final class DisjointSets {
  private final int[] parent;

  public DisjointSets(int size) {
    this(new int[size]);
  }

  /**
   * Keeps each member's parent in the given array. A parent is less than its child, and a
   * representative is its own parent.
   */
  public DisjointSets(int[] parents) {
    parent = parents;
    for (int i = 0; i < parents.length; i++) {
      parent[i] = i;
    }
  }

  public int find(int member) {
    int i = member;
    while (parent[i] != i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }

  public void join(int a, int b) {
    int rootA = find(a);
    int rootB = find(b);
    parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }

  /** Joins a representative and any member, and returns the new representative. */
  public int joinRoot(int root, int member) {
    int other = parent[member];
    if (parent[other] != other) {
      other = parent[member] = find(other);
    }
    int least = Math.min(root, other);
    parent[root + other - least] = least;
    return least;
  }
}
