package trowel.internal.discretization;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import trowel.internal.algebra.TestSystems;
import trowel.internal.algebra.TestSystems.Sample;
import trowel.internal.comm.ThreadRanks;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.generate.Box;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.settings.MortarSettings.Multipliers;
import trowel.internal.util.Select;

/**
 * Two plates of 64 x 64 and 57 x 57 cells, whose contact is searched and integrated in pieces if
 * they are cut.
 */
class LargeContactTest {
  private static Sample plates(Multipliers multipliers) {
    List<Box> boxes =
        List.of(
            Box.uniform(
                new double[] {0, 0, 0},
                new double[] {1, 1, 0.02},
                new int[] {64, 64, 1},
                Shape.HEX),
            Box.uniform(
                new double[] {0.03, 0, 0.02},
                new double[] {1, 0.95, 0.04},
                new int[] {57, 57, 1},
                Shape.HEX));
    return new Sample("plates", boxes, List.of(1.0, 2.0), multipliers, TestSystems.UNCUT, 0);
  }

  private static GatheredProblem discretize(Sample sample, int ranks) {
    return GatheredProblem.of(ranks, comm -> sample.discretize(sample.partition(comm)));
  }

  @ParameterizedTest
  @EnumSource(Multipliers.class)
  void thePiecesMakeTheRowsOfTheWholeOnAnyNumberOfRanks(Multipliers multipliers) {
    ToDoubleFunction<double[]> wavy = x -> Math.sin(170 * x[0] + 90 * x[1] * x[1]);
    var whole = DiscreteGeometryTest.jumps(discretize(plates(multipliers), 1), wavy);
    var pieces = DiscreteGeometryTest.jumps(discretize(plates(multipliers).cutAt(300), 3), wavy);
    assertThat(whole).hasSizeGreaterThan(3000);
    assertThat(whole.values()).anyMatch(jump -> Math.abs(jump) > 1e-5);
    assertThat(pieces.keySet().equals(whole.keySet())).isTrue();
    assertThat(whole.keySet()).allMatch(row -> Math.abs(pieces.get(row) - whole.get(row)) < 1e-16);
    assertThat(
            pieces.equals(
                DiscreteGeometryTest.jumps(discretize(plates(multipliers).cutAt(300), 1), wavy)))
        .isTrue();
  }

  @Test
  void dualRowsLieOnEveryRankAndNoSetMovesWhatAnotherReads() {
    Sample sample = plates(Multipliers.DUAL).cutAt(300);
    List<List<MortarRows>> ofRanks = ThreadRanks.run(2, comm -> sample.system(comm).rows());
    assertThat(ofRanks).allMatch(sets -> !sets.isEmpty());
    List<MortarRows> sets = ofRanks.stream().flatMap(List::stream).toList();
    Map<Long, Integer> readers = new HashMap<>();
    sets.forEach(
        rows ->
            LongStream.of(rows.columns())
                .forEach(column -> readers.merge(column, 1, Integer::sum)));
    for (MortarRows rows : sets) {
      int[] moved =
          Select.where(
              rows.role().length, c -> rows.role()[c] >= 0 || MortarRows.isOwn(rows.role()[c]));
      assertThat(moved).hasSizeGreaterThan(rows.count());
      assertThat(
              LongStream.of(Select.at(rows.columns(), moved))
                  .allMatch(column -> readers.get(column) == 1))
          .isTrue();
    }
  }
}
