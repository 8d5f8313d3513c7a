package trowel.internal.casefile;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.driver.FlowBalance;
import trowel.internal.driver.Result;
import trowel.internal.util.InputException;

/** Interfaces with a contact conductance. */
class ConductanceTest {
  private static final String SQUARES =
      """
      part = [{name = "a", min = [0, 0], max = [1, 1], cells = 8},
              {name = "b", min = [1, 0], max = [2, 1], cells = 5, shape = "triangle"}]
      interface = [{conductance = 4}]
      solver = {subdomain_cells = 20}
      """;

  private static final String ENDS =
      """
      boundary = [{where = "near(x, 0)", dirichlet = 301}, {where = "near(x, 2)", dirichlet = 300}]
      """;

  private static final String CUBES =
      " part.a.min=[0,0,0] part.a.max=[1,1,1] part.a.cells=5 part.a.jitter=0.2 part.b.min=[1,0,0]"
          + " part.b.max=[2,1,1] part.b.cells=3 part.b.shape=tet solver.subdomain_cells=70";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "solver.method=feti-dp discretization.element=quadratic",
        "solver.method=neumann-neumann mortar.multipliers=standard",
        "solver.method=multigrid mesh.refine=1",
        "solver.method=direct mortar.nonmortar=earlier" + CUBES,
        CUBES
      })
  void resistancesAddUpInSeries(String sets) throws IOException {
    for (double h : new double[] {1e-3, 30, 1e12}) {
      Result result =
          solve(
              SQUARES + ENDS,
              sets + " region.a.diffusion=200 region.b.diffusion=2 interface.1.conductance=" + h);
      double flow = 1 / (1 / 200.0 + 1 / 2.0 + 1 / h);
      assertThat(contact(result).flow()).isCloseTo(flow, withinPercentage(1e-4));
      assertThat(contact(result).jump()).isCloseTo(flow / h, withinPercentage(1e-4));
      assertThat(result.energy()).isCloseTo(flow, withinPercentage(1e-4));
      assertThat(result.minimum()).isCloseTo(300, within(1e-6));
      assertThat(result.iterations()).isLessThanOrEqualTo(50);
    }
  }

  /** The flux e (2 + sin y) is continuous, and the jump is 1 + y^2. */
  @ParameterizedTest
  @CsvSource({"linear, 1", "quadratic, 2"})
  void aVaryingConductanceKeepsTheOrder(String element, int degree) throws IOException {
    String text =
        SQUARES
            + """
            region.a.exact = "exp(x) * (2 + sin(y))"
            region.b = {diffusion = 3, exact = "exp(1) * (2 + sin(y)) * (x + 2) / 3 + 1 + y^2"}
            boundary = [{dirichlet = "exact"}]
            """;
    String sets =
        "interface.1.conductance=exp(1)*(2+sin(y))/(1+y^2) solver.tolerance=1e-11 solver.subdomain_cells=100 discretization.element="
            + element;
    Result.Errors coarse = requireNonNull(solve(text, sets).error());
    Result.Errors fine = requireNonNull(solve(text, sets + " mesh.refine=1").error());
    assertThat(coarse.l2() / fine.l2()).isGreaterThan(Math.pow(2, degree + 0.9));
    assertThat(coarse.energy() / fine.energy()).isGreaterThan(Math.pow(2, degree - 0.05));
  }

  /** The part b overhangs, and nothing but the contact holds it. */
  @ParameterizedTest
  @ValueSource(strings = {"", "discretization.element=quadratic"})
  void neitherCutsNorRanksChangeTheSolution(String element) throws IOException {
    String text =
        SQUARES + "boundary = [{where = \"near(x, 0) or near(y, 0)\", dirichlet = \"y\"}]";
    String sets =
        element
            + CUBES
            + " part.b.min=[1,0.13,-0.3] part.b.max=[2,0.83,0.7] region.b.power=5"
            + " interface.1.conductance=1+80*y^2 solver.tolerance=1e-12";
    Result cut = solve(text, sets);
    assertThat(cut.summary().subdomains()).isGreaterThan(3);
    assertThat(contact(cut).flow()).isCloseTo(-5, within(1e-9));
    assertThat(solve(text, sets + " solver.subdomain_cells=1000").maximum())
        .isCloseTo(cut.maximum(), within(1e-9));
    assertThat(Cases.solve(Cases.read(folder, text, Cases.words(sets)).input(), 3).flowBalance())
        .isEqualTo(cut.flowBalance());
  }

  @Test
  void piecesOfOneContactHaveTheirOwnConductancesOrABond() throws IOException {
    String pieces =
        "part.b.cells=4 interface=[{where=\"y<0.25\",conductance=2},{where=\"y<0.5\",conductance=10}";
    Result isothermal = solve(SQUARES + ENDS, pieces + ",{conductance=1}] equation.diffusion=1e9");
    assertThat(contact(isothermal).flow()).isCloseTo(0.5 + 2.5 + 0.5, within(1e-6));
    assertThat(contact(solve(SQUARES + ENDS, pieces + "]")).flow())
        .isCloseTo(
            contact(solve(SQUARES + ENDS, pieces + ",{conductance=1e12}]")).flow(), within(1e-7));
  }

  /**
   * Without a fixed value the mean is 0. A unit flux falls by 1 in each part, and by 1 / 4 between.
   */
  @Test
  void aModelThatNothingHoldsKeepsItsJump() throws IOException {
    Result result = solve(SQUARES + "boundary = [{neumann = \"-nx\"}]", "");
    assertThat(result.maximum()).isCloseTo(1.125, within(1e-7));
    assertThat(contact(result).jump()).isCloseTo(0.25, within(1e-7));
  }

  @Test
  void aBodyOfRevolutionConductsOverTheWholeTurn() throws IOException {
    Result result =
        solve(
            SQUARES + "boundary = [{where = \"abs(ny) > 0.5\", dirichlet = \"-y\"}]",
            "equation.axisymmetric=true part.b.min=[0,1] part.b.max=[1,2]");
    assertThat(contact(result).flow()).isCloseTo(Math.PI * 2 / 2.25, within(1e-7));
    assertThat(contact(result).jump()).isCloseTo(2 / 2.25 / 4, within(1e-7));
  }

  /**
   * With the diffusion u, u^2 / 2 falls by the flux 1.5 in each part: from 4.5 to 3, and from 2 to
   * 0.5.
   */
  @Test
  void theDiffusionMayDependOnU() throws IOException {
    double h = 1.5 / (Math.sqrt(6) - 2);
    Result result =
        solve(
            SQUARES + ENDS,
            "equation.diffusion=u boundary.1.dirichlet=3 boundary.2.dirichlet=1 interface.1.conductance="
                + h);
    assertThat(contact(result).flow()).isCloseTo(1.5, within(1e-3));
    assertThat(result.minimum()).isEqualTo(1);
  }

  /** The value is the sum of a series of the eigenfunctions of two layers. */
  @Test
  void theChipWithPasteFollowsItsSeries() {
    List<String> sets =
        List.of("part.plate.cells=[1,1,4]", "part.chip.cells=[2,2,2]", "time.end=0.02");
    Result result =
        Cases.solve(
            CaseFile.read(Path.of("../configs/examples/chip-with-paste.toml"), sets).input(), 1);
    assertThat(result.probes().get(0)).isCloseTo(31.714, within(2e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "interface.1.conductance=1+t | not on t or u",
        "interface.1.conductance=u | not on t or u",
        "interface.1.conductance=0 | must be positive",
        "interface.1.conductance=y-0.5 | it must be positive",
        "interface.1.joined=false | exchange nothing",
        "adapt.max_levels=1 | do not cover a conductance",
        "mortar.cross_points=continuous | do not work with a conductance",
        "solver.method=bpx mesh.refine=1 | does not work with a conductance",
        "solver.preconditioner=generalized | do not work with a conductance",
        "discretization.element=crouzeix-raviart part.a.shape=triangle | does not work with a conductance"
      })
  void faultsAreRefusedInWords(String sets, String message) {
    assertThatThrownBy(() -> solve(SQUARES + ENDS, sets))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static FlowBalance.OfContact contact(Result result) {
    return result.flowBalance().contacts().get(0);
  }

  private Result solve(String text, String sets) throws IOException {
    return Cases.solve(Cases.read(folder, text, Cases.words(sets)).input(), 1);
  }
}
