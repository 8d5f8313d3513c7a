package trowel.internal.dd.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static trowel.internal.algebra.OperatorChecks.assertClose;
import static trowel.internal.algebra.OperatorChecks.assertTransposes;
import static trowel.internal.algebra.OperatorChecks.image;
import static trowel.internal.algebra.OperatorChecks.inPlace;
import static trowel.internal.algebra.TestSystems.onOneAndThreeRanks;
import static trowel.internal.algebra.TestSystems.randomTrace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.algebra.TestSystems;
import trowel.internal.algebra.TestSystems.Sample;
import trowel.internal.comm.ThreadRanks;
import trowel.internal.dd.layout.DofGroup;
import trowel.internal.dd.layout.InterfaceComponent;
import trowel.internal.dd.layout.Scatter;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.dd.primal.PrimalSpace;
import trowel.internal.dd.schur.InteriorOrderings;
import trowel.internal.dd.schur.SchurSystem;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.generate.Box;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.SideRatios;
import trowel.internal.mortar.settings.MortarSettings.Multipliers;

class AveragingOperatorTest {
  @ParameterizedTest
  @MethodSource(TestSystems.SAMPLES)
  void averagingTwiceChangesNothing(Sample sample) {
    forEachScaling(
        sample,
        e -> {
          double[] once = image(inPlace(e::apply), randomTrace(e.trace(), 1));
          assertClose(image(inPlace(e::apply), once), once, 1e-10);
        });
  }

  @ParameterizedTest
  @MethodSource(TestSystems.SAMPLES)
  void averagesHaveEqualCopiesAndMeetEveryMortarRow(Sample sample) {
    forEachScaling(
        sample,
        e -> {
          TraceLayout trace = e.trace();
          double[] u = image(inPlace(e::apply), randomTrace(trace, 2));

          List<MortarRows> rows = trace.system().rows();
          double[][] columns = Scatter.ofRows(trace, rows).gather(u);
          for (int k = 0; k < columns.length; k++) {
            double[] jump = new double[rows.get(k).count()];
            rows.get(k).matrix().multiply(1, columns[k], jump);
            assertClose(jump, new double[jump.length], 1e-11);
          }
          List<DofGroup> shared =
              trace.system().locals().stream()
                  .flatMap(local -> local.shared().stream())
                  .map(dof -> new DofGroup(dof.copies()[0], dof.copies()))
                  .toList();
          for (double[] copies : new Scatter(trace, shared).gather(u)) {
            assertClose(copies, DoubleStream.of(copies).map(unused -> copies[0]).toArray(), 1e-11);
          }
        });
  }

  @ParameterizedTest
  @MethodSource(TestSystems.SAMPLES)
  void continuousTracesAreLeftAsTheyAre(Sample sample) {
    forEachScaling(
        sample,
        e -> {
          int d = e.trace().system().dimension();
          double[] linear =
              e.trace()
                  .of(
                      i ->
                          dof -> {
                            double[] x = e.trace().system().locals().get(i).positions();
                            return 1 + 2 * x[d * dof] - 3 * x[d * dof + d - 1];
                          });
          assertClose(image(inPlace(e::apply), linear), linear, 1e-10);
        });
  }

  @ParameterizedTest
  @MethodSource(TestSystems.SAMPLES)
  void transposesAreTransposes(Sample sample) {
    forEachScaling(
        sample,
        e -> {
          double[] x = randomTrace(e.trace(), 3);
          double[] y = randomTrace(e.trace(), 4);
          assertTransposes(e.trace(), inPlace(e::apply), inPlace(e::applyTransposed), x, y);
          assertTransposes(e.trace(), inPlace(e::jump), inPlace(e::jumpTransposed), x, y);
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void narrowContactsHaveNonEliminableRows(int d) {
    var found =
        ThreadRanks.run(
            1, comm -> NonEliminableConstraints.of(TestSystems.narrowContact(d).system(comm)));
    assertThat(found.get(0)).isNotEmpty();
  }

  /**
   * Pins of one cell each stand on a base. In each row they share its unknowns, and the rows are
   * far apart.
   */
  @Test
  void nonEliminableRowsAreSpreadInGroupsThatShareNoUnknown() {
    List<Box> boxes = new ArrayList<>();
    boxes.add(
        Box.uniform(
            new double[] {0, 0, 0}, new double[] {12, 12, 1}, new int[] {12, 12, 1}, Shape.HEX));
    for (int pin = 0; pin < 44; pin++) {
      double x = 0.6 + pin % 11;
      double y = 1.3 + 3 * Math.floorDiv(pin, 11);
      boxes.add(
          Box.uniform(
              new double[] {x, y, 1},
              new double[] {x + 0.7, y + 0.4, 2},
              new int[] {1, 1, 1},
              Shape.HEX));
    }
    var sample =
        new Sample("pins", boxes, Collections.nCopies(boxes.size(), 1.0), Multipliers.DUAL, 16, 0);
    List<Set<List<Long>>> found = new ArrayList<>();
    for (int ranks : new int[] {1, 5}) {
      var ofRanks =
          ThreadRanks.run(ranks, comm -> NonEliminableConstraints.of(sample.system(comm)));
      assertThat(ofRanks.stream().filter(own -> !own.isEmpty()).count())
          .isGreaterThanOrEqualTo(Math.min(ranks, 2));
      var groups = ofRanks.stream().flatMap(List::stream).toList();
      assertThat(groups.stream().mapToInt(group -> group.rows().count()).sum()).isEqualTo(44);
      assertThat(groups).hasSizeBetween(2, 4).allMatch(group -> group.rows().count() % 11 == 0);
      found.add(
          groups.stream()
              .map(group -> group.members().stream().map(member -> member.row().key()).toList())
              .collect(Collectors.toSet()));
    }
    assertThat(found.get(1)).isEqualTo(found.get(0));
  }

  private static void forEachScaling(Sample sample, Consumer<AveragingOperator> check) {
    onOneAndThreeRanks(
        comm -> {
          TraceLayout trace = new TraceLayout(sample.system(comm));
          var schur =
              new SchurSystem(trace, InteriorOrderings.of(trace), PrimalSpace.ofMeans(trace), null);
          for (Scaling scaling :
              List.of(
                  new Scaling.Nonmortar(),
                  new Scaling.Deluxe(schur::block, false),
                  new Scaling.LeastSquares(SideRatios::contrast))) {
            check.accept(
                new AveragingOperator(trace, InterfaceComponent.of(trace.system()), scaling));
          }
        });
  }
}
