package trowel.internal.mesh.partition;

import trowel.internal.mesh.topology.CellNeighbours;
import trowel.internal.util.Ints;
import trowel.internal.util.SpareCores;

/** Shortens cuts: a cell moves to a set of its region with which it shares more facets. */
final class CutSmoother {
  private final CellNeighbours neighbours;
  private final int[] regionOf;
  private final int[] around;
  private final int[] set;
  private final int[] sizes;
  private final int maxCells;

  /**
   * 1 or -1 if a cell with as many facets towards two sets goes to the later or the earlier one. 0
   * if it stays.
   */
  private int preference;

  private final Ints pending = new Ints();

  private CutSmoother(
      CellNeighbours neighbours, CellPartition regions, CellPartition sets, int maxCells) {
    this.neighbours = neighbours;
    this.maxCells = maxCells;
    regionOf = new int[sets.count()];
    for (int cell = 0; regions.count() > 1 && cell < sets.set().length; cell++) {
      regionOf[sets.set()[cell]] = regions.set()[cell];
    }
    around = new int[neighbours.sides() + 1];
    set = sets.set();
    sizes = sets.sizes();
  }

  /**
   * Changes the sets in place. None is emptied, and none grows beyond {@code maxCells}.
   *
   * @param thorough whether to make moves without a gain too, first one way and then the other.
   *     They open the way for others, and take a further 4% of the vertices off the cuts between
   *     tetrahedra
   */
  static void apply(
      CellNeighbours neighbours,
      CellPartition regions,
      CellPartition sets,
      int maxCells,
      boolean thorough) {
    if (sets.count() == 1) {
      return;
    }
    CutSmoother smoother = new CutSmoother(neighbours, regions, sets, maxCells);
    for (int preference : thorough ? new int[] {1, -1} : new int[] {0}) {
      smoother.run(preference);
    }
  }

  /**
   * Every move shortens the cuts, or leaves their length and goes in the preferred direction, so
   * this ends.
   */
  private void run(int preference) {
    this.preference = preference;
    pending.clear();
    for (int[] cells : SpareCores.map(set.length, SpareCores.CELLS, this::outnumbered)) {
      for (int cell : cells) {
        improve(cell);
      }
    }
    for (int i = 0; i < pending.size(); i++) {
      improve(pending.get(i));
    }
  }

  /**
   * Returns the cells of a range that have no more neighbours in their own set than in others. No
   * other can move.
   */
  private int[] outnumbered(int from, int to) {
    int[] beyond = neighbours.beyond();
    int[] setOf = set;
    Ints found = new Ints();
    for (int cell = from, sides = neighbours.sides(), facet = sides * from; cell < to; cell++) {
      int excess = 0;
      for (int end = facet + sides, own = setOf[cell]; facet < end; facet++) {
        int other = beyond[facet];
        if (other >= 0) {
          excess += (-(setOf[other] ^ own) >>> 31 << 1) - 1; // 1 for another set, else -1
        }
      }
      if (excess > 0 || (excess == 0 && preference != 0)) {
        found.add(cell);
      }
    }
    return found.toArray();
  }

  private void improve(int cell) {
    int[] beyond = neighbours.beyond();

    int own = set[cell];
    int count = 0;
    int most = 0;
    for (int facet = neighbours.sides() * cell, end = facet + neighbours.sides();
        facet < end;
        facet++) {
      int other = beyond[facet];
      if (other >= 0) {
        around[count] = set[other];
        int differs = -(set[other] ^ own) >>> 31;
        count += differs;
        most += 1 - differs;
      }
    }
    int best = own;
    for (int k = 0; k < count && count >= most; k++) {
      int shared = 0;
      for (int j = 0; j < count; j++) {
        shared += around[j] == around[k] ? 1 : 0;
      }
      int candidate = around[k];
      if ((shared > most || (shared == most && preference * (candidate - best) > 0))
          && sizes[candidate] < maxCells
          && regionOf[candidate] == regionOf[own]) {
        best = candidate;
        most = shared;
      }
    }
    if (best != own && sizes[own] > 1) {
      move(cell, best);
    }
  }

  private void move(int cell, int to) {
    sizes[set[cell]]--;
    sizes[to]++;
    set[cell] = to;
    for (int side = 0; side < neighbours.sides(); side++) {
      int other = neighbours.beyond(cell, side);
      if (other >= 0 && set[other] != to) {
        pending.add(other);
      }
    }
  }
}
