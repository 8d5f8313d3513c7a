package trowel.internal.mesh.partition;

import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.mesh.topology.CellNeighbours;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.util.Buckets;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;
import trowel.internal.util.SpareCores;

/** Assigns each item, usually a cell, to one of the sets 0 to count - 1. */
public record CellPartition(int[] set, int count) {
  /** The sets of cells that are joined by facets, in order of their first cells. */
  public static CellPartition connected(CellNeighbours neighbours) {
    return connected(neighbours, null);
  }

  /** Likewise, where only cells with equal labels are joined. */
  public static CellPartition connected(CellNeighbours neighbours, int @Nullable [] labels) {
    int[] set = new int[neighbours.beyond().length / neighbours.sides()];
    DisjointSets joined = new DisjointSets(set);
    List<int[]> across =
        SpareCores.map(
            set.length,
            SpareCores.CELLS,
            (from, to) -> joinWithin(from, to, neighbours, labels, joined));
    for (int[] pairs : across) {
      for (int k = 0; k < pairs.length; k += 2) {
        joined.join(pairs[k], pairs[k + 1]);
      }
    }
    int count = 0;
    for (int cell = 0; cell < set.length; cell++) {
      set[cell] = set[cell] == cell ? count++ : set[set[cell]]; // a parent comes before its child
    }
    return new CellPartition(set, count);
  }

  /**
   * Joins the cells of a range to their earlier neighbours in it, and returns the pairs that reach
   * into earlier ranges.
   */
  private static int[] joinWithin(
      int from, int to, CellNeighbours neighbours, int @Nullable [] labels, DisjointSets joined) {
    int[] beyond = neighbours.beyond();
    int sides = neighbours.sides();
    int[] earlier = new int[sides + 1];
    Ints across = new Ints();
    for (int cell = from, facet = sides * from; cell < to; cell++) {
      int count = 0;
      for (int end = facet + sides; facet < end; facet++) {
        int other = beyond[facet];
        earlier[count] = other;
        count += ((other - cell) & ~other) >>> 31; // kept if it is a cell, and an earlier one
      }
      int root = cell;
      for (int k = 0; k < count; k++) {
        int other = earlier[k];
        if (labels != null && labels[other] != labels[cell]) {
          continue;
        }
        if (other < from) {
          across.add(cell);
          across.add(other);
        } else {
          root = joined.joinRoot(root, other);
        }
      }
    }
    return across.toArray();
  }

  public int[] sizes() {
    if (count == 1) {
      return new int[] {set.length};
    }
    int[] sizes = new int[count];
    for (int s : set) {
      sizes[s]++;
    }
    return sizes;
  }

  public Buckets members() {
    return Buckets.of(set, count);
  }

  /** Returns the partition in which set s has become set {@code numbers[s]}. */
  public CellPartition renumbered(int[] numbers, int newCount) {
    return new CellPartition(Select.at(numbers, set), newCount);
  }

  /** The mesh of each set of cells. Facets between two sets are {@code MeshBoundary#CUT}. */
  public List<Mesh> meshes(Mesh whole, CellNeighbours neighbours) {
    return count == 1 ? List.of(whole) : Submeshes.of(whole, neighbours, this, members());
  }
}
