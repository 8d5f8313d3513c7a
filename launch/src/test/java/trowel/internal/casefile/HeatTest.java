package trowel.internal.casefile;

import static java.util.Objects.requireNonNull;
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
import trowel.internal.comm.ThreadRanks;
import trowel.internal.driver.Case;
import trowel.internal.driver.Result;
import trowel.internal.driver.Stopwatch;
import trowel.internal.krylov.StopReason;
import trowel.internal.physics.diffusion.Simulation;
import trowel.internal.util.InputException;

/** Steady heat: powers, bodies of revolution, and data that depend on u. */
class HeatTest {
  private static final String SQUARES =
      """
      part = [{name = "left", min = [0, 0], max = [1, 1], cells = 4},
              {name = "right", min = [1, 0], max = [2, 1], cells = 5, shape = "triangle"}]
      solver = {subdomain_cells = 40}
      """;

  private static final String ENDS =
      """
      boundary = [{where = "near(x, 0)", dirichlet = 0}, {where = "near(x, 2)", dirichlet = 2}]
      output = {probes = [[0.75, 0.4]]}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "discretization.element=quadratic equation.axisymmetric=true",
        "discretization.element=crouzeix-raviart part.left.shape=triangle",
        "mesh.refine=1 solver.method=multigrid"
      })
  void powersArriveInFull(String sets) throws IOException {
    Result result =
        solve(
            SQUARES
                + """
        equation = {power = 7}
        region = {left = {power = 20}}
        point_source = [{at = [1.3, 0.21], power = -3}, {at = [0.5, 0.5], power = 1}]
        boundary = [{where = "near(x, 2)", dirichlet = 0}, {on = "left", power = 5}]
        """,
            sets + " solver.tolerance=1e-12");
    assertThat(result.boundaryFlux().get(0)).isCloseTo(30, within(1e-9));
    assertThat(result.boundaryFlux().get(1)).isCloseTo(-5, within(1e-12));
    double share = sets.contains("axisymmetric") ? 0.25 : 0.5;
    assertThat(Math.abs(result.flowBalance().contacts().get(0).flow()))
        .isCloseTo(26 + 7 * share, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "mortar.multipliers=standard", "discretization.element=quadratic"})
  void anAxialFlowPassesAnInterfaceThatReachesTheAxis(String sets) throws IOException {
    Result result =
        solve(
            """
            part = [{min = [0, 0], max = [2, 1], cells = 4}, {min = [0, 1], max = [2, 2], cells = 7}]
            equation = {axisymmetric = true, diffusion = 3, exact = "y"}
            boundary = [{where = "abs(ny) > 0.5", dirichlet = "exact"}]
            """,
            sets + " solver.tolerance=1e-12");
    assertThat(requireNonNull(result.error()).h1()).isLessThan(1e-9);
    assertThat(requireNonNull(result.error()).flux()).isLessThan(1e-9);
    assertThat(result.summary().interfaceMeasure()).isCloseTo(4 * Math.PI, within(1e-12));
    assertThat(result.flowBalance().contacts().get(0).flow())
        .isCloseTo(-12 * Math.PI, within(1e-9));
  }

  /** By reciprocity, a unit source at a gives at b what one at b gives at a. */
  @Test
  void aPointSourceActsWhereAProbeReads() throws IOException {
    String text =
        SQUARES
            + "boundary = [{dirichlet = 0}]\npoint_source = [{at = %s, power = 1}]\noutput = {probes = %s}";
    String sets = "discretization.element=quadratic solver.tolerance=1e-12";
    assertThat(solve(text.formatted("[0.3, 0.6]", "[1.45, 0.33]"), sets).probes().get(0))
        .isPositive()
        .isCloseTo(
            solve(text.formatted("[1.45, 0.33]", "[0.3, 0.6]"), sets).probes().get(0),
            within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"linear, 3.7", "quadratic, 7"})
  void aBodyOfRevolutionConvergesUpToItsAxis(String element, double gain) throws IOException {
    String text =
        SQUARES
            + """
        equation = {axisymmetric = true, exact = "cos(x*x) * exp(y)", diffusion = "1 + u*u/9"}
        boundary = [{where = "near(x, 2)", neumann = "exact_flux"}, {where = "x > 0", dirichlet = "exact"}]
        """;
    Result coarse = solve(text, "mesh.refine=1 discretization.element=" + element);
    Result fine = solve(text, "mesh.refine=2 discretization.element=" + element);
    assertThat(coarse.error().l2() / fine.error().l2()).isGreaterThan(gain);
    assertThat(fine.summary().measure()).isCloseTo(4 * Math.PI, within(1e-12));
    assertThat(fine.summary().boundaryMeasure().get(0)).isCloseTo(4 * Math.PI, within(1e-12));
  }

  /** Kirchhoff's transform: the integral of the diffusion over u is linear in x. */
  @ParameterizedTest
  @CsvSource({
    "1+u, 1, bddc",
    "k(u), 1, feti-dp",
    "1+u, 1, neumann-neumann",
    "exp(2*u), 1.52451, multigrid",
    "exp(-2*u), 0.229537, direct",
    "0.01+u^4, 1.64068, bddc"
  })
  void aDiffusionInUConvergesFromAColdStart(String diffusion, double expected, String method)
      throws IOException {
    String sets =
        "mesh.refine=3 solver.subdomain_cells=400 equation.diffusion=%s solver.method=%s"
            .formatted(diffusion, method);
    assertThat(
            solve(SQUARES + ENDS + "table.k.rows = [[0, 1], [1, 2], [3, 4]]", sets).probes().get(0))
        .isCloseTo(expected, within(4e-3));
  }

  /** With the flux given, the first linear solve overshoots so far that the diffusion overflows. */
  @Test
  void aFarFirstStepIsShortened() throws IOException {
    Result result =
        solve(
            SQUARES
                + """
        equation = {diffusion = "exp(3*u)"}
        boundary = [{where = "near(x, 0)", dirichlet = 0}, {where = "near(x, 2)", neumann = 300}]
        """,
            "mesh.refine=2");
    assertThat(result.maximum()).isCloseTo(Math.log(1 + 3 * 300 * 2) / 3, within(0.02));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{radiation={emissivity=0.5,ambient=0}} | 1e5 | 1370.423",
        "{radiation={emissivity=0.5,ambient=0}} | 1e-3 | 13.70423",
        "{robin={coefficient=\"2*abs(u-20)^0.25\",ambient=20}} | 64 | 36",
        "{neumann=\"-(u-20)^3\"} | 8 | 22"
      })
  void aLossThatGrowsWithUHoldsABody(String condition, double flux, double expected)
      throws IOException {
    String text =
        SQUARES
            + "equation = {diffusion = 1e9}\nboundary = [{where = \"near(x, 0)\", neumann = %s}, %s]"
                .formatted(flux, condition.replaceFirst("\\{", "{where = \"near(x, 2)\", "));
    Result result = solve(text, "");
    assertThat(result.minimum()).isCloseTo(expected, withinPercentage(1e-3));
    assertThat(result.boundaryFlux().get(1)).isCloseTo(flux, withinPercentage(1e-4));
    assertThat(Cases.solve(Cases.read(folder, text).input(), 5).minimum())
        .isEqualTo(result.minimum());
  }

  /** Bratu's problem on an interval of length 2 has no solution above 0.8785. */
  @Test
  void aRunawaySaysWhereItFailed() throws IOException {
    String text = SQUARES + "boundary = [{where = \"near(x, 0) or near(x, 2)\", dirichlet = 0}]";
    assertThat(solve(text, "mesh.refine=2 equation.source=0.8*exp(u)").maximum())
        .isCloseTo(0.7465, within(5e-3));
    Case input = Cases.read(folder, text, "equation.source=2*exp(u)").input();
    Result result =
        ThreadRanks.run(2, comm -> Simulation.solve(input, comm, new Stopwatch(comm)).result())
            .get(0);
    assertThat(result.stop()).isEqualTo(StopReason.STEP_FAILED);
    assertThat(result.convergence().worstPlace())
        .containsPattern("still corrects u by .* at \\(.*\\) in the part");
  }

  @Test
  void leavingATableGetsOneWarning() throws IOException {
    String text = SQUARES + ENDS + "table.k.rows = [[0, 1], [1.5, 2]]";
    assertThat(solve(text, "equation.diffusion=k(u)").warnings())
        .singleElement()
        .asString()
        .contains("table.k", "read at 2, but is given from 0 to 1.5");
    assertThat(solve(text, "equation.diffusion=if(u<1.5,k(u),2)").warnings()).isEmpty();
    assertThat(Cases.read(folder, text, "equation.diffusion=k(7)").warnings())
        .singleElement()
        .asString()
        .contains("read at 7");
  }

  @Test
  void parametersHideTAndU() throws IOException {
    Result result = solve(SQUARES + ENDS + "parameters = {t = 2, u = 3}", "equation.diffusion=t*u");
    assertThat(result.boundaryFlux().get(0)).isCloseTo(6, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "equation.source=t | t has no value in a steady case",
        "equation.diffusion=1+T | write u for the temperature",
        "equation.capacity=2 | no effect in a steady case",
        "boundary.1.dirichlet=u | u has no value here",
        "region.left.power=x | may depend on t alone",
        "equation.diffusion=u-1.5 | for u = 1",
        "equation.diffusion=1+u adapt.max_levels=1 | do not cover",
        "equation.axisymmetric=true part.left.min=[-1,0] | reaches x = -1",
        "point_source=[{at=[3,3],power=1}] | the point (3, 3) is outside",
        "boundary=[{radiation={emissivity=1.2,ambient=300}}] | between 0 and 1",
        "boundary=[{radiation={emissivity=1,ambient=-10}}] | absolute_zero = -273.15",
        "boundary=[{dirichlet=0,power=1}] | give one of",
        "boundary=[{neumann=1}] equation.source=exp(u) | nothing holds the level",
        "boundary.1.on=lfet | \"left\""
      })
  void faultsAreRefusedInWords(String sets, String message) {
    assertThatThrownBy(() -> solve(SQUARES + ENDS, sets))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private Result solve(String text, String sets) throws IOException {
    return Cases.solve(Cases.read(folder, text, Cases.words(sets)).input(), 2);
  }
}
