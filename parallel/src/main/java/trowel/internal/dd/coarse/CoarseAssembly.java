package trowel.internal.dd.coarse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import trowel.internal.algebra.Placement;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * Adds up coarse elements. It takes them in the order of their subdomains, so that the ranks change
 * no bit.
 */
final class CoarseAssembly {
  final LongIndex unknowns;
  final SymmetricMatrix.Builder matrix;

  /** The number of elements that have each unknown. */
  final double[] copies;

  /** The greatest that an element gives to each unknown. */
  final double[] stiffness;

  /** The mean of the centres of each unknown's subdomains, or 0 if it has none. */
  final double[] positions;

  /** For each element as given, the numbers of its unknowns. */
  private final int[][] numbers;

  private final int[] order;

  /** Makes room for further unknowns, with these keys. */
  CoarseAssembly(Placement placement, List<CoarseElement> elements, long[] further) {
    order =
        IntStream.range(0, elements.size())
            .boxed()
            .sorted(Comparator.comparingInt(e -> elements.get(e).subdomain()))
            .mapToInt(e -> e)
            .toArray();
    unknowns = new LongIndex(2 * elements.size());
    numbers = new int[elements.size()][];
    for (int e : order) {
      long[] keys = elements.get(e).keys();
      numbers[e] = new int[keys.length];
      Arrays.setAll(numbers[e], k -> unknowns.add(keys[k]));
    }
    LongStream.of(further).forEach(unknowns::add);
    int d = placement.dimension();
    copies = new double[size()];
    stiffness = new double[size()];
    positions = new double[d * size()];
    matrix = new SymmetricMatrix.Builder(size());
    for (int e : order) {
      add(elements.get(e), numbers[e], placement);
    }
    Arrays.setAll(positions, k -> positions[k] / Math.max(1, copies[k / d]));
  }

  int size() {
    return unknowns.size();
  }

  int[] numbers(int element) {
    return numbers[element];
  }

  /**
   * Returns the matrix that adds up the entries of the elements, from a vector that has them one
   * after the other as they were given. Its transpose gives them their values.
   */
  SparseMatrix sums() {
    int[] offsets = new int[numbers.length + 1];
    for (int e = 0; e < numbers.length; e++) {
      offsets[e + 1] = offsets[e] + numbers[e].length;
    }
    Ints rows = new Ints();
    Ints columns = new Ints();
    for (int e : order) {
      for (int k = 0; k < numbers[e].length; k++) {
        rows.add(numbers[e][k]);
        columns.add(offsets[e] + k);
      }
    }
    Buckets terms = Buckets.of(rows.toArray(), size());
    return SparseMatrix.ofSums(
        new Buckets(terms.start(), Select.at(columns.toArray(), terms.items())),
        offsets[numbers.length]);
  }

  private void add(CoarseElement element, int[] at, Placement placement) {
    int d = placement.dimension();
    for (int j = 0; j < at.length; j++) {
      for (int i = 0; i < at.length; i++) {
        if (at[i] >= at[j]) {
          matrix.add(at[i], at[j], element.matrix().get(i, j));
        }
      }
      copies[at[j]]++;
      stiffness[at[j]] = Math.max(stiffness[at[j]], element.stiffness()[j]);
      for (int axis = 0; axis < d; axis++) {
        positions[d * at[j] + axis] += placement.centres()[d * element.subdomain() + axis];
      }
    }
  }
}
