package trowel.internal.multigrid.algebraic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import trowel.internal.algebra.Placement;
import trowel.internal.comm.Communicator;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;

/**
 * Numbers the unknowns of one level across all ranks. They are divided into blocks, each of which
 * is a range of numbers that one rank holds. The blocks do not depend on the ranks. A vector has an
 * array for each of a rank's blocks.
 *
 * @param start the first number of each block, and then the number of all unknowns
 * @param own this rank's blocks, ascending
 */
record Numbering(Communicator comm, Placement placement, long[] start, int[] own) {
  /** Takes the size of every block. */
  static Numbering of(Communicator comm, Placement placement, long[] sizes) {
    long[] start = new long[sizes.length + 1];
    for (int block = 0; block < sizes.length; block++) {
      start[block + 1] = start[block] + sizes[block];
    }
    return new Numbering(
        comm,
        placement,
        start,
        Select.where(sizes.length, block -> placement.rankOf(block) == comm.rank()));
  }

  /** Returns the size of every block, from those of this rank's blocks. Collective. */
  static long[] allSizes(Communicator comm, Placement placement, IntUnaryOperator sizeOfLocal) {
    long[] sizes = new long[placement.count()];
    for (int block = 0, local = 0; block < sizes.length; block++) {
      sizes[block] = placement.rankOf(block) == comm.rank() ? sizeOfLocal.applyAsInt(local++) : 0;
    }
    comm.sum(sizes);
    return sizes;
  }

  long total() {
    return start[start.length - 1];
  }

  int size(int block) {
    return (int) (start[block + 1] - start[block]);
  }

  /** Returns the place of a block among those of this rank. */
  int local(int block) {
    return Arrays.binarySearch(own, block);
  }

  int blockOf(long number) {
    int low = 0;
    int high = start.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (start[middle] <= number) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Consecutive entries of a list of numbers that lie in one block.
   *
   * @param from the place of the first in the list
   * @param indices the numbers, counted from the start of the block
   */
  record Run(int block, int from, int[] indices) {}

  /** Splits a list of numbers into runs. An ascending list has one for each block. */
  List<Run> runs(long[] numbers) {
    List<Run> runs = new ArrayList<>();
    for (int from = 0; from < numbers.length; ) {
      int block = blockOf(numbers[from]);
      Ints indices = new Ints();
      long first = start[block];
      long end = start[block + 1];
      for (int k = from; k < numbers.length && numbers[k] >= first && numbers[k] < end; k++) {
        indices.add((int) (numbers[k] - first));
      }
      runs.add(new Run(block, from, indices.toArray()));
      from += indices.size();
    }
    return runs;
  }
}
