package trowel.internal.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.driver.Case;
import trowel.internal.driver.FlowBalance;
import trowel.internal.driver.Result;
import trowel.internal.util.InputException;

class TimeTest {
  /** Insulated all round, with an area of 2. */
  private static final String SQUARES =
      """
      part = [{name = "left", min = [0, 0], max = [1, 1], cells = 3},
              {name = "right", min = [1, 0], max = [2, 1], cells = 4, shape = "triangle"}]
      solver = {subdomain_cells = 20}
      time = {end = 10}
      table.load.rows = [[0, 0], [3, 0], [3.001, 2000], [3.002, 0], [10, 0]]
      table.switch.rows = [[0, 0], [4, 0], [4, 8], [4.5, 8], [4.5, 0], [10, 0]]
      """;

  @TempDir Path folder;

  /**
   * The solution is in the finite element space at every time, so the whole error is that of the
   * steps.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "equation.capacity=2+sin(t) equation.diffusion=1+t",
        "equation.capacity=1+u*u equation.reaction=u*u"
      })
  void theSchemeIsOfTheSecondOrder(String more) throws IOException {
    String sets =
        more
            + " equation.exact=(1+x-y)*sin(3*t) boundary=[{neumann=\"exact_flux\"}] time.end=1 time.step=";
    double coarse = solve(sets + "0.05").error().l2();
    assertThat(coarse / solve(sets + "0.025").error().l2()).isBetween(3.5, 4.6);
  }

  @Test
  void theErrorFollowsTheTolerance() throws IOException {
    String sets =
        "equation.exact=(1+x-y)*sin(3*t) boundary=[{where=\"near(x,0)\",dirichlet=\"exact\"},{neumann=\"exact_flux\"}] time.end=2 time.tolerance=";
    for (double tolerance : new double[] {1e-2, 1e-4}) {
      Result result = solve(sets + tolerance);
      assertThat(result.error().l2()).isBetween(tolerance / 200, 3 * tolerance);
      assertThat((int) result.extras().get("factorizations"))
          .isLessThan(tolerance > 1e-3 ? 12 : 30);
    }
  }

  /**
   * One step that is far longer than any time scale must damp the transient, and not reflect it.
   */
  @Test
  void aLongStepReachesTheSteadyState() throws IOException {
    Result result = solve("boundary=[{dirichlet=1}] time.end=1e9 time.step=1e9");
    assertThat(result.minimum()).isCloseTo(1, within(1e-7));
    assertThat(result.maximum()).isCloseTo(1, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "region.left.power=if(7.3<t<7.3001,1e4,0) | 1 | 1e-6",
        "region.left.power=if(7.3<t<7.3001,1e4,0) time.step=2.5 | 1 | 1e-6",
        "region.left.power=load(t) | 2 | 1e-6",
        "region.left.power=switch(t) solver.method=multigrid | 4 | 1e-6",
        "point_source=[{at=[0.5,0.5],power=\"t%4<0.01\"}] solver.method=feti-dp | 0.03 | 1e-6",
        "boundary=[{on=\"right\",power=\"1000*exp(-((t-6.1)/0.001)^2)\"}] | 1.7724539 | 2e-3",
        "equation.source=if(abs(t-5-x/1000)<0.01,50,0) | 2 | 2e-2"
      })
  void noPulseIsSteppedOver(String sets, double heat, double share) throws IOException {
    Result result = solve(sets + " equation.capacity=4 time.initial=300");
    assertThat((double) result.extras().get("stored_heat")).isCloseTo(heat, within(share * heat));
    assertThat(8 * (mean(result) - 300)).isCloseTo(heat, within(share * heat));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solver.method=neumann-neumann",
        "discretization.element=quadratic solver.method=direct",
        "discretization.element=crouzeix-raviart part.left.shape=triangle"
      })
  void partsOfUnlikeTemperaturesMixToTheirWeightedMean(String sets) throws IOException {
    Result result =
        solve(
            sets
                + " time.end=100 region.left.initial=100 region.left.capacity=3 time.initial=if(x>1.5,40,20)");
    assertThat(mean(result)).isCloseTo((3 * 100 + 30) / 4.0, within(1e-3));
  }

  /** The capacity is 1, with a latent heat of 5 at u = 2. */
  @ParameterizedTest
  @ValueSource(strings = {"1+if(2<u<2.01,500,0)", "1+5*exp(-((u-2)/0.01)^2)/(0.01*sqrt(pi))"})
  void aLatentHeatIsNotSteppedOver(String capacity) throws IOException {
    assertThat(mean(solve("equation.source=1 equation.capacity=" + capacity)))
        .isCloseTo(5, within(1e-3));
  }

  /** A thin body that radiates into empty space follows u^-3 = u0^-3 + 3 sigma A t / C. */
  @Test
  void aBodyCoolsByRadiationOnAnyRanks() throws IOException {
    Case input =
        Cases.read(
                folder,
                SQUARES,
                "equation.diffusion=1e8",
                "equation.capacity=100",
                "time.initial=1000",
                "boundary=[{radiation={emissivity=1,ambient=0}}]")
            .input();
    Result result = Cases.solve(input, 1);
    assertThat(mean(result))
        .isCloseTo(
            Math.pow(1e-9 + 3 * 5.670374419e-8 * 6 * 10 / 200, -1.0 / 3), withinPercentage(0.1));
    assertThat(Cases.solve(input, 4).energy()).isEqualTo(result.energy());
  }

  @Test
  void givenStepsAreFactorizedOnlyWhenACoefficientChanges() throws IOException {
    Result result =
        solve(
            "time.step=0.5 time.initial=steady equation.source=1+t boundary=[{robin={coefficient=\"if(t<4,1,5)\"}}]");
    assertThat(result.extras()).containsEntry("time_steps", 20).containsEntry("factorizations", 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "equation.source=log(3-t) | in the step from t =",
        "equation.source=random(t,1) | changes at every instant",
        "equation.capacity=x-1 | must not be negative",
        "time.step=1 time.tolerance=0.1 | given by time.step",
        "output.times=[11] | between 0 and time.end",
        "mesh.refine=1 solver.method=bpx | does not work with [time]",
        "boundary=[{where=\"t>1\",dirichlet=0}] | t has no value here"
      })
  void faultsAreRefusedInWords(String sets, String message) {
    assertThatThrownBy(() -> solve(sets))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static double mean(Result result) {
    return result.flowBalance().parts().stream()
        .mapToDouble(FlowBalance.OfPart::mean)
        .average()
        .orElseThrow();
  }

  private Result solve(String sets) throws IOException {
    return Cases.solve(Cases.read(folder, SQUARES, Cases.words(sets)).input(), 1);
  }
}
