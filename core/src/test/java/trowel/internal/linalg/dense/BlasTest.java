package trowel.internal.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static trowel.internal.linalg.cholesky.Matrices.distance;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import trowel.internal.linalg.cholesky.IndependentRows;
import trowel.internal.linalg.cholesky.Matrices;
import trowel.internal.linalg.cholesky.SparseCholeskyTest;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.util.DisjointSets;

class BlasTest {
  @Test
  void theBundledLibraryIsInUse() {
    assertThat(Blas.description()).startsWith("OpenBLAS");
  }

  /**
   * Some builds of OpenBLAS share a buffer between threads, and then fail one solve in a hundred.
   */
  @Test
  void concurrentCallsGiveTheSameBits() throws Exception {
    Matrices.Grid grid = Matrices.Grid.of(7, 6, 5);
    double[] alone = SparseCholeskyTest.substructure(grid, new Workspace());
    Callable<Long> mismatches =
        () -> {
          Workspace work = new Workspace();
          return IntStream.range(0, 400)
              .filter(unused -> !Arrays.equals(SparseCholeskyTest.substructure(grid, work), alone))
              .count();
        };
    ExecutorService threads = Executors.newFixedThreadPool(6);
    try {
      for (Future<Long> thread : threads.invokeAll(Collections.nCopies(6, mismatches))) {
        assertThat(thread.get()).isZero();
      }
    } finally {
      threads.shutdown();
    }
  }

  @Property(seed = "1", tries = 100)
  void productsAgreeWithTheTextbook(
      @ForAll @IntRange(max = 40) int m,
      @ForAll @IntRange(max = 40) int k,
      @ForAll @IntRange(max = 40) int n) {
    Random random = new Random(m + 41L * k);
    DenseMatrix a = Matrices.random(m, k, random);
    DenseMatrix b = Matrices.random(k, n, random);
    double[] expected = Matrices.product(a, b).values();
    assertThat(distance(a.times(b).values(), expected)).isLessThan(1e-13);
    assertThat(distance(a.transposed().transposeTimes(b).values(), expected)).isLessThan(1e-13);
  }

  @Property(seed = "2", tries = 100)
  void aDenseFactorMultipliesSolvesAndGivesItsMinors(@ForAll @IntRange(max = 200) int n) {
    Random random = new Random(n);
    DenseMatrix a = Matrices.positive(n, random);
    DenseMatrix many = Matrices.random(n, n % 23, random);
    DenseMatrix solved = DenseCholesky.solve(a, Matrices.product(a, many));
    var whole = new LowerTriangle(a.values().clone(), 0, n, n);
    PackedSymmetric packed = PackedSymmetric.of(whole);
    int[] some = random.ints(n / 3, 0, Math.max(1, n)).toArray();
    assertThat(
            distance(packed.principalBlock(some).values(), Matrices.block(a, some, some).values()))
        .isLessThan(1e-13);
    DenseCholesky factor = DenseCholesky.factorize(whole, packed).factor();
    double[] u = Matrices.vector(n, random);
    double[] x = u.clone();
    factor.multiply(x, 0);
    assertThat(distance(x, Matrices.product(a, u))).isLessThan(1e-11);
    factor.solve(x, 0);
    assertThat(distance(x, u)).isLessThan(1e-12);
    assertThat(distance(solved.values(), many.values())).isLessThan(1e-12);
    int[] rows = random.ints(n / 3, 0, Math.max(1, n)).toArray();
    assertThat(
            distance(
                factor.principalBlock(rows, new Workspace()).values(),
                Matrices.block(a, rows, rows).values()))
        .isLessThan(1e-11);
  }

  @Property(seed = "4", tries = 40)
  void aBorderGivesTheFunctionsOfLeastEnergy(@ForAll @IntRange(min = 12, max = 150) int n) {
    Random random = new Random(n);
    int m = 1 + n % 7;
    DenseMatrix whole = Matrices.positive(n + m, random);
    int[] inner = IntStream.range(0, n).toArray();
    DenseMatrix a = Matrices.block(whole, inner, inner);
    DenseMatrix b = Matrices.block(whole, IntStream.range(n, n + m).toArray(), inner);
    var found =
        DenseCholesky.factorize(
            new LowerTriangle(whole.values().clone(), 0, n + m, n + m),
            new PackedSymmetric(n, Slabs.Slice.of(PackedSymmetric.length(n))));
    // B Phi = I and A Phi = B' G^-1.
    DenseMatrix identity = new DenseMatrix(m, m);
    IntStream.range(0, m).forEach(i -> identity.set(i, i, 1));
    assertThat(distance(Matrices.product(b, found.basis()).values(), identity.values()))
        .isLessThan(1e-9);
    assertThat(
            distance(
                Matrices.product(a, found.basis()).values(),
                Matrices.product(b.transposed(), found.inverseGram()).values()))
        .isLessThan(1e-8);
  }

  /** The incidence matrix of a connected graph has the rank of a spanning tree. */
  @Property(seed = "3", tries = 30)
  void independentEdgesOfAGridAreASpanningTree(@ForAll @IntRange(min = 2, max = 25) int side) {
    int across = side * (side - 1);
    SparseMatrix.Builder incidence = new SparseMatrix.Builder(2 * across, side * side);
    int[][] ends = new int[2 * across][];
    double[] positions = new double[4 * across];
    for (int e = 0; e < ends.length; e++) {
      int i = e % across % (side - 1);
      int j = e % across / (side - 1);
      int from = e < across ? i + side * j : j + side * i;
      ends[e] = new int[] {from, from + (e < across ? 1 : side)};
      incidence.add(e, ends[e][0], 1);
      incidence.add(e, ends[e][1], -1);
      positions[2 * e] = from % side;
      positions[2 * e + 1] = Math.floorDiv(from, side);
    }
    double[] ones = new double[side * side];
    Arrays.fill(ones, 1);
    int[] tree = IndependentRows.of(incidence.build().gram(ones), 2, positions);
    DisjointSets joined = new DisjointSets(side * side);
    IntStream.of(tree).forEach(e -> joined.join(ends[e][0], ends[e][1]));
    assertThat(tree).hasSize(side * side - 1);
    assertThat(IntStream.range(0, side * side).map(joined::find).distinct().count()).isOne();
  }
}
