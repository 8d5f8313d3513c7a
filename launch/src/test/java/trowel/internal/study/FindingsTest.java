package trowel.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.casefile.Value;
import trowel.internal.driver.Phase;
import trowel.internal.figure.Axis;
import trowel.internal.figure.Csv;
import trowel.internal.study.StudyRow.Status;

class FindingsTest {
  @Test
  void aMedianIgnoresAnOutlierAndAFailureIsNotHidden() {
    StudyPoint point = new StudyPoint(List.of(), 1);
    List<StudyRow> runs =
        DoubleStream.of(3, 100, 1, 2).mapToObj(s -> run(point, s, Map.of())).toList();
    assertThat(StudyRow.median(point, runs).figures())
        .containsEntry(StudyRow.SECONDS, 2.5)
        .containsEntry("seconds.least", 1.0)
        .containsEntry("seconds.greatest", 100.0);
    assertThat(StudyRow.median(point, runs.subList(0, 3)).get(StudyRow.SECONDS)).isEqualTo(3);
    assertThat(StudyRow.median(point, List.of(runs.get(0), StudyRow.failed(point, "why"))).status())
        .isEqualTo(Status.FAILED);
  }

  @Test
  void speedUpFollowsAmdahlFromTheFewestRanksOfEachSeries() {
    Findings findings =
        findings(
            "ranks = [8, 2]\nvary.a = [1, 5]",
            p -> run(p, number(p, "a") * (1 + 8.0 / p.ranks()), Map.of()));
    assertThat(findings.rows())
        .extracting(r -> r.get(Findings.SPEEDUP))
        .containsExactly(2.5, 1., 2.5, 1.);
    assertThat(findings.rows().get(0).get(Findings.EFFICIENCY)).isEqualTo(2.5 / 4);
    assertThat(findings.rows()).extracting(findings::isOversubscribed).startsWith(true, false);
    assertThat(FindingsTable.of(findings).text()).containsPattern("2.50 +63%  \\*\n");
  }

  @Test
  void weakEfficiencyIsTheRatioOfTheTimes() {
    Findings findings =
        findings(
            "ranks = [1, 4]\nweak.n = [100, 400]",
            p -> run(p, p.ranks() == 1 ? 3 : 4, Map.of("unknowns", number(p, "n"))));
    assertThat(findings.rows())
        .extracting(r -> r.get(Findings.EFFICIENCY))
        .containsExactly(1.0, 0.75);
  }

  @Test
  void ordersAreTheExponentsOfTheErrorsAlongTheKeyThatRefines() {
    Findings findings =
        findings(
            "vary.n = [2, 6, 18]\nvary.degree = [1, 2, 3, 4]",
            point -> {
              double n = number(point, "n");
              double error = Math.pow(n, -number(point, "degree"));
              return run(
                  point, 1, Map.of("cells", n * n * n, "error.l2", error, "energy", 1 - error));
            });
    assertThat(findings.rows().subList(0, 4)).noneMatch(row -> row.has("order.error.l2"));
    for (StudyRow row : findings.rows().subList(8, 12)) {
      double degree = number(row.point(), "degree");
      assertThat(row.get("order.error.l2")).isCloseTo(degree, within(1e-12));
      assertThat(row.get("order.energy")).isCloseTo(degree, within(1e-9));
    }
    assertThat(StudyHtml.of("", "", findings))
        .contains("Observed order")
        .doesNotContain("NaN", "Infinity");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+x", "-sin(x)", "@A1", "\t=1", " =1", "1/2", "(3)"})
  void textStaysTextInASpreadsheet(String text) {
    assertThat(Csv.cell(text)).isEqualTo("\"'" + text + "\"");
  }

  @Test
  void numbersStayNumbersAndCommasAreQuoted() {
    assertThat(List.of("-1.5E-3", "bddc", "[4, 4]", "a \"b\""))
        .extracting(Csv::cell)
        .containsExactly("-1.5E-3", "bddc", "\"[4, 4]\"", "\"a \"\"b\"\"\"");
  }

  @Test
  void thePageShowsMarkupAsTextAndFailuresAsNotes() {
    Findings findings =
        findings(
            "ranks = [1, 2]\nvary.a = ['<img>', 'bad']",
            p -> p.label("a").equals("bad") ? StudyRow.failed(p, "<script>") : run(p, 1, Map.of()));
    assertThat(StudyHtml.of("<i>", "", findings))
        .contains("Speed-up", "Efficiency", "Time by phase", "failed [1]", "[1] &lt;script>")
        .doesNotContain("<img>", "<script>", "<i>", "NaN");
  }

  @Property(seed = "1", tries = 300)
  void anAxisHoldsItsValues(
      @ForAll @IntRange(min = 1, max = 999) int digits,
      @ForAll @IntRange(min = -20, max = 20) int exponent) {
    double value = digits * Math.pow(10, exponent);
    for (Axis axis : List.of(Axis.linear("", value, -1), Axis.logarithmic("", 10, value, 1))) {
      assertThat(axis.place(value, 0, 1)).isBetween(-1e-9, 1 + 1e-9);
      assertThat(axis.ticks()).hasSizeBetween(2, 10);
    }
  }

  private static Findings findings(String study, Function<StudyPoint, StudyRow> run) {
    StudyPlan plan = StudyPlanTest.plan("[study]\n" + study);
    Map<StudyPoint, List<StudyRow>> runs =
        plan.points().stream().collect(Collectors.toMap(p -> p, p -> List.of(run.apply(p))));
    return new Findings(plan, runs, 2);
  }

  private static StudyRow run(StudyPoint point, double seconds, Map<String, Double> more) {
    Map<String, Double> figures =
        new HashMap<>(
            Map.of(StudyRow.SECONDS, seconds, "unknowns", 9., "dimension", 3., "measure", 1.));
    for (Phase phase : Phase.values()) {
      figures.put("seconds." + Value.word(phase), seconds / 5);
    }
    figures.put("parts", 4.);
    figures.putAll(more);
    return new StudyRow(point, Status.CONVERGED, figures, List.of(), List.of());
  }

  private static double number(StudyPoint point, String key) {
    return Double.parseDouble(point.label(key));
  }
}
