package trowel.internal.linalg.cholesky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static trowel.internal.linalg.cholesky.Matrices.NONE;
import static trowel.internal.linalg.cholesky.Matrices.block;
import static trowel.internal.linalg.cholesky.Matrices.distance;
import static trowel.internal.linalg.cholesky.Matrices.pick;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.linalg.cholesky.Matrices.Grid;
import trowel.internal.linalg.dense.DenseCholesky;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.linalg.dense.LowerTriangle;
import trowel.internal.linalg.dense.NotPositiveDefiniteException;
import trowel.internal.linalg.dense.Slabs;
import trowel.internal.linalg.dense.Workspace;
import trowel.internal.linalg.sparse.SparsityPattern;
import trowel.internal.linalg.sparse.SymmetricMatrix;

public class SparseCholeskyTest {
  @Property(seed = "1", tries = 300)
  void agreesWithDenseCholeskyOnRandomPatterns(
      @ForAll @IntRange(max = 350) int n,
      @ForAll @IntRange(max = 3) int dimension,
      @ForAll long seed) {
    Random random = new Random(seed);
    SparsityPattern pattern =
        Matrices.randomPattern(n, random.nextInt(2 * n + 1), 2 + random.nextInt(5), random);
    double[] odd = {
      0, -0.0, 1, Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, -Double.MIN_VALUE
    };
    double[] coordinates =
        random.nextBoolean()
            ? Matrices.vector(n * dimension, random)
            : pick(
                odd,
                random.ints((long) n * dimension, 0, 1 + random.nextInt(odd.length)).toArray());
    agreesWithDenseCholesky(pattern, dimension, coordinates, random);
  }

  @Property(seed = "2", tries = 40)
  void agreesWithDenseCholeskyOnGrids(
      @ForAll @IntRange(min = 2, max = 16) int x,
      @ForAll @IntRange(min = 2, max = 12) int y,
      @ForAll @IntRange(min = 2, max = 5) int z,
      @ForAll long seed) {
    Grid grid = seed % 2 == 0 ? Grid.of(x, y * z) : Grid.of(x, y, z);
    agreesWithDenseCholesky(grid.pattern(), grid.dimension(), grid.coordinates(), new Random(seed));
  }

  @Test
  void solvesALargeSystemWithoutABoundary() {
    Random random = new Random(3);
    Grid grid = Grid.of(23, 19, 21);
    SymmetricMatrix a = Matrices.positive(grid.pattern(), random);
    double[] u = Matrices.vector(a.size(), random);
    double[] x = new double[a.size()];
    a.multiply(u, x);
    grid.plan(NONE).factorize(a.values(), new Workspace()).solve(x);
    assertThat(distance(x, u)).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, Double.NaN, Double.POSITIVE_INFINITY})
  void namesTheUnknownWhosePivotFails(double entry) {
    Grid grid = Grid.of(31, 31);
    SymbolicCholesky plan = grid.plan(NONE);
    for (int unknown = 0; unknown < 961; unknown += 13) {
      double[] values = Matrices.positive(grid.pattern(), new Random(4)).values();
      values[grid.pattern().find(unknown, unknown)] = entry;
      int expected = unknown;
      assertThatThrownBy(() -> plan.factorize(values, new Workspace()))
          .isInstanceOfSatisfying(
              NotPositiveDefiniteException.class, e -> assertThat(e.unknown()).isEqualTo(expected));
    }
  }

  @Test
  void resultsDoNotDependOnWhatTheWorkspaceDidBefore() {
    Grid grid = Grid.of(37, 41);
    Grid other = Grid.of(9, 11, 10);
    Workspace used = new Workspace();
    double[] broken = Matrices.positive(other.pattern(), new Random(5)).values();
    Arrays.fill(
        other.plan(other.surface()).condense(broken, new double[990], null, used).values(),
        Double.NaN);
    broken[other.pattern().find(445, 444)] = Double.NaN;
    assertThatThrownBy(() -> other.plan(other.surface()).factorize(broken, used))
        .isInstanceOf(NotPositiveDefiniteException.class);
    assertThat(substructure(grid, used)).isEqualTo(substructure(grid, new Workspace()));
  }

  /** Nested dissection of an s x s grid fills 31/4 s^2 log2(s) entries, less lower terms. */
  @ParameterizedTest
  @ValueSource(strings = {"plain", "stretched", "graded", "slanted", "coincident", "random"})
  void fillStaysNearThatOfNestedDissection(String kind) {
    Grid grid = Grid.of(128, 128);
    double[] xy = grid.coordinates();
    Random random = new Random(6);
    for (int i = 0; i < xy.length; i += 2) {
      double x = xy[i];
      double y = xy[i + 1];
      double[] moved =
          switch (kind) {
            case "stretched" -> new double[] {1e6 * x, y};
            case "graded" -> new double[] {Math.pow(1.2, x), Math.pow(1.1, y)};
            case "slanted" -> new double[] {1e3 * x + y, 1e3 * x - y};
            case "coincident" -> new double[2];
            case "random" -> Matrices.vector(2, random);
            default -> new double[] {x, y};
          };
      System.arraycopy(moved, 0, xy, i, 2);
    }
    assertThat(grid.plan(NONE).factorEntries()).isLessThan(31 * 128 * 128 * 7 / 4);
  }

  /** The steps of a subdomain's solution, from the condensed load to the interior. */
  public static double[] substructure(Grid grid, Workspace work) {
    Random random = new Random(7);
    int[] boundary = grid.surface();
    SymbolicCholesky plan = grid.plan(boundary);
    double[] values = Matrices.positive(grid.pattern(), random).values();
    double[] x = Matrices.vector(grid.pattern().size(), random);
    DenseCholesky schur = Matrices.factor(plan.condense(values, x, null, work));
    double[] trace = pick(x, boundary);
    schur.solve(trace, 0);
    schur.multiply(trace, 0);
    schur.solve(trace, 0);
    plan.factorize(values, work).solve(x);
    for (int i = 0; i < boundary.length; i++) {
      x[boundary[i]] = trace[i];
    }
    return x;
  }

  private static void agreesWithDenseCholesky(
      SparsityPattern pattern, int dimension, double[] coordinates, Random random) {
    int n = pattern.size();
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(shuffled, random);
    int[] all = shuffled.stream().mapToInt(i -> i).toArray();
    int kept = n - share(n, random);
    int m = share(kept, random);
    int[] boundary = Arrays.copyOf(all, m);
    int[] interior = Arrays.copyOfRange(all, m, kept);
    int[] omitted = Arrays.copyOfRange(all, kept, n);
    SymmetricMatrix a = Matrices.positive(pattern, random);
    DenseMatrix k = Matrices.dense(a);

    Workspace work = new Workspace();
    SymbolicCholesky plan =
        SymbolicCholesky.analyze(pattern, dimension, coordinates, boundary, omitted);
    double[] u = Matrices.vector(n, random);
    IntStream.of(omitted).forEach(v -> u[v] = 0);
    double[] x = Matrices.product(k, u);
    IntStream.of(omitted).forEach(v -> x[v] = 1e300);
    Slabs.Slice separators = new Slabs.Slice(new double[(int) plan.separatorEntries() + 5], 5);
    LowerTriangle condensed = plan.condense(a.values(), x, separators, work);
    DenseMatrix extension =
        DenseCholesky.solve(block(k, interior, interior), block(k, interior, boundary));
    DenseMatrix lost = Matrices.product(block(k, boundary, interior), extension);
    DenseMatrix schur = new DenseMatrix(m, m);
    DenseMatrix found = new DenseMatrix(m, m);
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < m; j++) {
        schur.set(i, j, k.get(boundary[i], boundary[j]) - lost.get(i, j));
        found.set(i, j, condensed.get(Math.max(i, j), Math.min(i, j)));
      }
    }
    assertThat(distance(found.values(), schur.values())).isLessThan(1e-11);
    assertThat(distance(pick(x, boundary), Matrices.product(schur, pick(u, boundary))))
        .isLessThan(1e-11);
    double[] load = Matrices.product(block(k, interior, interior), pick(u, interior));
    IntStream.range(0, interior.length).forEach(i -> x[interior[i]] = load[i]);
    IntStream.of(boundary).forEach(v -> x[v] = u[v]);
    double[] byPatches = x.clone();
    plan.solve(a.values(), separators, byPatches, work);
    plan.factorize(a.values(), work).solve(x);
    IntStream.of(omitted).forEach(v -> u[v] = 1e300);
    assertThat(distance(x, u)).isLessThan(1e-11);
    assertThat(distance(byPatches, u)).isLessThan(1e-11);
  }

  /** None, all, or a few of n. */
  private static int share(int n, Random random) {
    int kind = random.nextInt(12);
    return kind < 3 ? 0 : kind == 3 ? n : random.nextInt(n / 4 + 1);
  }
}
