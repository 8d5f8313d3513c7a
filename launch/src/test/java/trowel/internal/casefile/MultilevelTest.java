package trowel.internal.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import trowel.internal.driver.Case;
import trowel.internal.driver.Result;
import trowel.internal.solver.CascadeSchedule;
import trowel.internal.util.InputException;

class MultilevelTest {
  private static final String BOARD =
      """
      parameters = {jump = 1000}
      grid = {parts = [3, 3], cells = "4 - (i + j + k) % 2"}
      mesh = {refine = 2}
      equation = {diffusion = "if((i + j + k) % 2 == 1, jump, 1)", source = 1}
      boundary = [{where = "near(x, 0)", dirichlet = "y"}, {robin = {coefficient = 2}}]
      """;

  private static final String SMOOTH =
      """
      part = [{min = [0, 0], max = [1, 1], cells = 3, shape = "triangle"},
              {polygon = [[1, 0], [2, 0], [2, 1], [1, 1]], cells = 4}]
      mesh = {refine = 4}
      equation = {exact = "exp(x)*sin(3*y) + x*x*y"}
      boundary = [{dirichlet = "exact"}]
      """;

  private static final List<String> CONVERGING = List.of("multigrid", "local-multilevel", "minres");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solver.subdomain_cells=30",
        "grid.shape=triangle mortar.multipliers=standard mortar.cross_points=continuous",
        "grid.cells=1+i%2 mortar.multipliers=constant parameters.jump=1",
        "equation.diffusion=if(x+y>0.9,jump,1) solver.subdomain_cells=12",
        "grid.parts=[2,2,2] mesh.refine=1 solver.subdomain_cells=100",
        "grid.parts=[2,1,2] grid.shape=tet mesh.refine=1 mortar.multipliers=standard parameters.jump=1",
        "boundary=[{neumann=0}] equation.source=x-0.5",
        "boundary=[{where=\"near(x,0)and(y<0.03)\",dirichlet=0}]",
        "grid.parts=[1,1]"
      })
  void eachMethodFindsWhatBddcFindsOnAnyRanks(String sets) throws IOException {
    String tight = sets + " solver.tolerance=1e-11 solver.method=";
    double energy = solve(BOARD, 2, tight + "bddc").energy();
    for (String method : CONVERGING) {
      Result result = solve(BOARD, 3, tight + method);
      assertThat(result.energy()).as(method).isCloseTo(energy, withinPercentage(1e-5));
      assertSame(result, solve(BOARD, 1, tight + method));
    }
  }

  @ParameterizedTest
  @CsvSource({"nafems-t4", "insulated-pipe", "chip-on-sink", "layered-ground"})
  void multigridSolvesTheExamples(String example) {
    Path file = Path.of("../configs/examples", example + ".toml");
    Result bddc = Cases.solve(CaseFile.read(file, List.of("mesh.refine=1")).input(), 2);
    Result result =
        Cases.solve(
            CaseFile.read(file, List.of("mesh.refine=1", "solver.method=multigrid")).input(), 2);
    assertThat(result.energy()).isCloseTo(bddc.energy(), withinPercentage(1e-3));
    assertThat(result.iterations()).isLessThan(40);
  }

  @ParameterizedTest
  @CsvSource({"multigrid, 15", "local-multilevel, 40", "minres, 90"})
  void iterationsIgnoreTheLevelAndTheJump(String method, int most) throws IOException {
    for (String jump : List.of("1", "1e8")) {
      String sets = "solver.method=" + method + " parameters.jump=" + jump + " mesh.refine=";
      int coarse = solve(BOARD, 2, sets + 3).iterations();
      assertThat(solve(BOARD, 2, sets + 5).iterations())
          .isLessThanOrEqualTo(Math.min(most, coarse * 13 / 10));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cascadic, ''",
    "cascadic, solver.schedule=economical",
    "cascadic, solver.smoother=richardson",
    "cascadic, solver.smoother=jacobi",
    "cascadic, solver.smoother=gauss-seidel",
    "subspace-cascadic, ''"
  })
  void cascadesReachTheErrorOfTheDiscretization(String method, String more) throws IOException {
    String sets = "solver.subdomain_cells=2000 solver.method=" + method + " " + more;
    Result result = solve(SMOOTH, 3, sets);
    assertThat(result.error().energy()).isLessThan(1.05 * solve(SMOOTH, 2, "").error().energy());
    assertThat(result.iterations()).isEqualTo(20);
    assertThat(result.levels()).hasSize(5);
    assertThat(result.warnings()).isEmpty();
    assertSame(result, solve(SMOOTH, 1, sets));
  }

  /** A plain Jacobi step on the traces leaves a condition of 10 here. */
  @Test
  void theSmootherReachesTheCornersOfParts() throws IOException {
    String sets =
        "solver.method=multigrid parameters.jump=1 grid.parts=[3,3,3] grid.cells=6-(i+j+k)%2 mesh.refine=1";
    assertThat(solve(BOARD, 2, sets).spectrum().condition()).isLessThan(5);
  }

  /** With L = 8, beta = 4, m = 16 and h0 = 1/2, the (4.1) of Xu and Chen gives L0 = 4. */
  @Test
  void theEconomicalScheduleSparesTheCoarseLevels() {
    CascadeSchedule cascade =
        new CascadeSchedule(
            CascadeSchedule.Smoother.JACOBI, CascadeSchedule.Schedule.ECONOMICAL, 16, 4);
    assertThat(cascade.stepsOn(2, 8, 1.0 / 8)).isEqualTo(4 * 5 * 64 / 8);
    assertThat(cascade.stepsOn(5, 8, 1.0 / 64)).isEqualTo(16 * 64);
  }

  /** The solution at the cross points changes on every level, and no smoother can follow it. */
  @Test
  void aCascadeThatFallsShortSaysSo() throws IOException {
    assertThat(
            solve(
                    BOARD,
                    2,
                    "solver.method=cascadic mesh.refine=4 boundary=[{dirichlet=0}] grid.parts=[4,4]")
                .warnings())
        .singleElement()
        .asString()
        .contains("left an error");
  }

  @ParameterizedTest
  @CsvSource({"multigrid", "local-multilevel", "minres", "cascadic", "subspace-cascadic"})
  void eachMethodServesTheAdaptiveLoop(String method) throws IOException {
    String sets =
        "mesh.refine=1 equation.exact=((x-1)^2+y^2)^0.3 adapt.max_unknowns=2500"
            + " solver.subdomain_cells=500 solver.method=";
    Result result = solve(SMOOTH, 3, sets + method);
    assertThat(result.error().energy())
        .isLessThan(1.15 * solve(SMOOTH, 2, sets + "bddc").error().energy());
    assertSame(result, solve(SMOOTH, 1, sets + method));
  }

  @ParameterizedTest
  @CsvSource({"1e2, 7, 10.42", "1e4, 12, 10.67", "1e8, 12, 10.76"})
  void theLocalPreconditionerHasTheConditionOfWangAndChen(
      String jump, int levels, double condition) {
    Case input =
        Cases.paper(
            "wang-chen-local-multilevel", "parameters.jump=" + jump, "adapt.max_levels=" + levels);
    assertThat(Cases.solve(input, 2).spectrum().condition())
        .isCloseTo(condition, withinPercentage(30));
  }

  @ParameterizedTest
  @CsvSource({"0.9, 4.6687e-2, 2.2313e-3", "0.5, 9.5510e-2, 4.9145e-3"})
  void errorsAreThoseOfXuAndChen(String alpha, double h1, double l2) {
    Result.Errors error =
        Cases.solve(
                Cases.paper("xu-chen-singular", "parameters.alpha=" + alpha, "mesh.refine=3"), 2)
            .error();
    assertThat(error.relativeH1().orElseThrow()).isCloseTo(h1, withinPercentage(10));
    assertThat(error.relativeL2().orElseThrow()).isCloseTo(l2, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solver.method=bpx mesh.refine=0 | set mesh.refine",
        "solver.method=minres discretization.element=rotated-q1 | for the element \"linear\"",
        "solver.method=multigrid solver.preconditioner=deluxe | no effect on \"multigrid\"",
        "solver.method=multigrid solver.smoother=jacobi | no effect",
        "solver.method=feti-dp solver.levels=3 | no effect on \"feti-dp\"",
        "solver.method=bddc solver.levels=1 | solver.levels",
        "solver.method=cascadic solver.max_iterations=9 | no effect on \"cascadic\" without [adapt]",
        "solver.method=cascadic solver.steps=9 adapt.tolerance=0.1 | no effect on \"cascadic\" with [adapt]",
        "solver.method=cascadic solver.growth=0.5 | at least 1"
      })
  void whatMakesNoSenseIsRefusedWithTheReason(String sets, String reason) {
    assertThatThrownBy(() -> solve(BOARD, 2, sets))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  private static void assertSame(Result result, Result other) {
    assertThat(result).usingRecursiveComparison().ignoringFields("levels.seconds").isEqualTo(other);
  }

  private Result solve(String text, int ranks, String sets) throws IOException {
    return Cases.solve(Cases.read(folder, text, Cases.words(sets)).input(), ranks);
  }
}
