package trowel.internal.mesh.partition;

import java.util.function.IntBinaryOperator;
import trowel.internal.mesh.topology.CellNeighbours;
import trowel.internal.util.Buckets;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;

/** Joins small connected sets of cells to their neighbours, which keeps all sets connected. */
final class FragmentMerger {
  private final CellNeighbours neighbours;
  private final CellPartition sets;
  private final Buckets members;
  private final DisjointSets joined;
  private final int[] sizes;
  private final int[] shared;
  private final Ints touched = new Ints();

  /** No set of {@code largest} or more cells will be absorbed. */
  FragmentMerger(CellNeighbours neighbours, CellPartition sets, int largest) {
    this.neighbours = neighbours;
    this.sets = sets;

    joined = new DisjointSets(sets.count());
    sizes = sets.sizes();
    members = smallSets(sets, sizes, largest);
    shared = new int[sets.count()];
  }

  /**
   * Joins each set of fewer than {@code least} cells to the neighbour with which it shares the most
   * facets.
   *
   * @param room given a cell of each set, the most cells that the two may have together
   */
  FragmentMerger absorb(int least, IntBinaryOperator room) {
    for (int set = 0; set < sets.count(); set++) {
      int own = joined.find(set);
      if (sizes[own] < least) {
        countShared(set, own, room);
        joinBest(own);
      }
    }
    return this;
  }

  /** Returns the joined sets, in the array of the given ones. */
  CellPartition partition() {
    int[] numbers = new int[sets.count()];
    int count = 0;
    for (int set = 0; set < numbers.length; set++) {
      int first = joined.find(set);
      numbers[set] = first == set ? count++ : numbers[first];
    }
    int[] set = sets.set();
    for (int cell = 0; count < numbers.length && cell < set.length; cell++) {
      set[cell] = numbers[set[cell]];
    }
    return new CellPartition(set, count);
  }

  private void countShared(int set, int own, IntBinaryOperator room) {
    for (int i = members.start()[set]; i < members.start()[set + 1]; i++) {
      int cell = members.items()[i];
      for (int side = 0; side < neighbours.sides(); side++) {
        int beyond = neighbours.beyond(cell, side);
        int other = beyond < 0 ? own : joined.find(sets.set()[beyond]);
        if (other != own
            && sizes[own] + sizes[other] <= room.applyAsInt(cell, beyond)
            && shared[other]++ == 0) {
          touched.add(other);
        }
      }
    }
  }

  private void joinBest(int own) {
    int best = own;
    int most = 0;
    for (int i = 0; i < touched.size(); i++) {
      int other = touched.get(i);
      if (shared[other] > most) {
        most = shared[other];
        best = other;
      }
      shared[other] = 0;
    }
    touched.clear();
    if (best != own) {
      joined.join(own, best);
      sizes[joined.find(own)] = sizes[own] + sizes[best];
    }
  }

  /** Lists the cells of the small sets alone, which are few. */
  private static Buckets smallSets(CellPartition sets, int[] sizes, int largest) {
    int[] set = sets.set();
    Ints small = new Ints();
    for (int cell = 0; cell < set.length; cell++) {
      if (sizes[set[cell]] < largest) {
        small.add(cell);
      }
    }
    int[] cells = small.toArray();
    Buckets places = Buckets.of(Select.at(set, cells), sets.count());
    return new Buckets(places.start(), Select.at(cells, places.items()));
  }
}
