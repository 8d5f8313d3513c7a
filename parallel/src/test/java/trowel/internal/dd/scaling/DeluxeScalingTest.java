package trowel.internal.dd.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static trowel.internal.algebra.OperatorChecks.assertClose;
import static trowel.internal.algebra.OperatorChecks.image;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import trowel.internal.dd.layout.BlockExchange;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.SideRatios;

/**
 * A correction has the least energy if it is orthogonal, in that energy, to all continuous traces.
 */
class DeluxeScalingTest {
  private final Random random = new Random(1);

  @Test
  void theCorrectionOnACutHasTheLeastEnergy() {
    List<DenseMatrix> blocks = List.of(definite(4), definite(4), definite(4));
    double[] moves = image(DeluxeScaling.onCut(blocks)::correct, random.doubles(12).toArray());

    double[] force = new double[4];
    for (int i = 0; i < 3; i++) {
      blocks.get(i).multiply(1, moves, 4 * i, 1, force, 0);
    }
    assertThat(Vectors.isZero(moves, 0, 12)).isFalse();
    assertClose(force, new double[4], 1e-12);
  }

  @Test
  void theCorrectionOnAMortarHasTheLeastEnergy() {
    double[][] d = {{2, 1}, {1, 3}};
    double[][] p = {{0.7, 0.4, -0.1}, {0, 0.2, 0.8}};
    SparseMatrix.Builder b = new SparseMatrix.Builder(2, 5); // D [I, -P]
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 5; j++) {
        b.add(i, j, j < 2 ? d[i][j] : -d[i][0] * p[0][j - 2] - d[i][1] * p[1][j - 2]);
      }
    }
    long[] columns = {0, 1, 2, 3, 4};
    int own = MortarRows.OWN_MORTAR;
    var rows =
        new MortarRows(
            0,
            b.build(),
            columns,
            columns,
            new int[] {0, 1, own, own, own},
            new double[6],
            false,
            new SideRatios(1, 1, 1));
    DenseMatrix nonmortar = definite(2);
    DenseMatrix mortar = definite(3);
    JumpCorrection correction =
        DeluxeScaling.onMortar(
            rows,
            new int[] {2, 3, 4},
            List.of(
                new BlockExchange.Share<>(new int[] {0, 1}, nonmortar),
                new BlockExchange.Share<>(new int[] {2, 3, 4}, mortar)));
    double[] moves = image(correction::correct, random.doubles(5).toArray());

    double[] onNonmortar = new double[2];
    nonmortar.multiply(1, moves, 0, 0, onNonmortar, 0);
    double[] force = new double[3]; // S_m y_m + P' S_n y_n
    mortar.multiply(1, moves, 2, 0, force, 0);
    Vectors.combine(onNonmortar[0], p[0], 1, force);
    Vectors.combine(onNonmortar[1], p[1], 1, force);
    assertThat(Vectors.isZero(moves, 0, 5)).isFalse();
    assertClose(force, new double[3], 1e-12);
  }

  private DenseMatrix definite(int n) {
    DenseMatrix a = new DenseMatrix(n, n, random.doubles((long) n * n, -1, 1).toArray());
    return a.transposeTimes(a).plus(DenseMatrix.identity(n));
  }
}
