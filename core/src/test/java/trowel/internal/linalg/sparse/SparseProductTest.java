package trowel.internal.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Small whole numbers make every sum exact. */
class SparseProductTest {
  private final SparseProduct product = new SparseProduct();

  @Property(seed = "1", tries = 100)
  void theProductActsAsItsFactorsInTurn(@ForAll long seed) {
    Random random = new Random(seed);
    int inner = random.nextInt(1, 30);
    SparseMatrix a = any(random.nextInt(1, 30), inner, random);
    SparseMatrix b = any(inner, random.nextInt(1, 30), random);
    double[] x = random.ints(b.columns(), -9, 9).asDoubleStream().toArray();
    SparseMatrix ab = product.of(a, b);
    assertThat(times(ab, x)).isEqualTo(times(a, times(b, x)));
    for (int row = 0; row < ab.rows(); row++) {
      assertThat(Arrays.copyOfRange(ab.index(), ab.start()[row], ab.start()[row + 1]))
          .doesNotHaveDuplicates();
    }
    double[] y = new double[ab.rows()];
    CoordinateMatrix.of(ab).addProduct(x, y);
    assertThat(y).isEqualTo(times(ab, x));
  }

  private static double[] times(SparseMatrix a, double[] x) {
    double[] y = new double[a.rows()];
    a.multiply(1, x, y);
    return y;
  }

  private static SparseMatrix any(int rows, int columns, Random random) {
    var matrix = new SparseMatrix.Builder(rows, columns);
    for (int k = random.nextInt(4 * rows); k > 0; k--) {
      matrix.add(random.nextInt(rows), random.nextInt(columns), random.nextInt(-9, 9));
    }
    return matrix.build();
  }
}
