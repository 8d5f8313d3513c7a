package trowel.internal.physics.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static trowel.internal.physics.diffusion.Model.at;
import static trowel.internal.physics.diffusion.Model.box;
import static trowel.internal.physics.diffusion.Model.constant;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import trowel.internal.driver.Result;
import trowel.internal.krylov.Spectrum;
import trowel.internal.krylov.StopReason;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mortar.settings.MortarSettings;
import trowel.internal.problem.Condition;
import trowel.internal.solver.PublishedVariant;
import trowel.internal.solver.SolverSettings.Method;

class MethodsTest {
  /** The energies are those of an independent mortar program. */
  @ParameterizedTest
  @CsvSource({
    "DUAL, FREE, 3.33185104675e-03",
    "STANDARD, FREE, 3.11949995975e-03",
    "CONSTANT, FREE, 3.19921254183e-03",
    "DUAL, CONTINUOUS, 1.17752208366e-03",
    "STANDARD, CONTINUOUS, 1.17751625247e-03"
  })
  void everyMethodFindsTheMortarSolution(
      MortarSettings.Multipliers multipliers,
      MortarSettings.CrossPoints crossPoints,
      double energy) {
    Model model = Model.checkerboard(2, 4, 8, 12, 1000);
    model.multipliers = multipliers;
    model.crossPoints = crossPoints;
    for (Method method : Model.METHODS) {
      assertThat(model.with(m -> m.method = method).solve(3).energy())
          .as("%s", method)
          .isCloseTo(energy, withinPercentage(1e-7));
    }
  }

  @Property(tries = 40, seed = "3")
  void neitherTheMethodNorTheCutsChangeTheSolution(@ForAll long seed) {
    Random random = new Random(seed);
    int d = random.nextInt(2, 4);
    int most = d == 2 ? 20 : 7;
    double jump = Math.pow(10, random.nextInt(-4, 5));
    Shape shape = Shape.of(d, random.nextBoolean() ? d + 1 : 1 << d);
    Model model =
        Model.checkerboard(
            shape, d == 2 ? 3 : 2, random.nextInt(1, most), random.nextInt(2, most), jump);
    model.multipliers = Model.pick(MortarSettings.Multipliers.values(), random);
    model.crossPoints =
        d == 2 && random.nextBoolean()
            ? MortarSettings.CrossPoints.CONTINUOUS
            : MortarSettings.CrossPoints.FREE;
    if (random.nextInt(3) == 0) {
      model.onFacets(shape).crossPoints = MortarSettings.CrossPoints.FREE;
    }
    model.boundaries =
        List.of(
            Model.where(p -> p[0] == 0, new Condition.Dirichlet(Model.field(p -> p[1] * p[1]))),
            Model.where(p -> p[1] == 0, new Condition.Robin(constant(2), constant(1))));
    model.probes = List.of(random.doubles(d).toArray());
    Result direct = model.with(m -> m.method = Method.DIRECT).solve(1);
    model.subdomainCells = random.nextInt(4, 100);
    for (Method method : Model.METHODS) {
      Result result = model.anyPreconditioner(method, random).solve(3);
      assertThat(result.stop().converged()).as("%s: %s", method, result.stop()).isTrue();
      assertThat(result.summary().unknowns()).isEqualTo(direct.summary().unknowns());
      assertThat(result.energy())
          .as("%s", method)
          .isCloseTo(direct.energy(), withinPercentage(1e-5));
      assertThat(result.probes().get(0))
          .as("%s", method)
          .isCloseTo(direct.probes().get(0), withinPercentage(1e-5));
      assertThat(result.boundaryFlux().get(0) + result.boundaryFlux().get(1))
          .as("%s: the unit source", method)
          .isCloseTo(1, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 4, 1000000, DELUXE",
    "2, 4, 1000000, GENERALIZED",
    "2, 3, 30, NEUMANN_DIRICHLET",
    "2, 3, 6, DELUXE",
    "3, 2, 60, DELUXE"
  })
  void bddcAndFetiDpShareTheirSpectrum(
      int d, int across, int cells, PublishedVariant.Preconditioner preconditioner) {
    Model model = Model.checkerboard(d, across, d == 2 ? 9 : 5, d == 2 ? 14 : 7, 1);
    model.source = Model.field(p -> Math.sin(90 * p[0] * p[0] + 70 * p[1] + 50 * p[1] * p[2]));
    model.subdomainCells = cells;
    model.preconditioner = preconditioner;
    Spectrum primal = model.solve().spectrum();
    Spectrum dual = model.with(m -> m.method = Method.FETI_DP).solve().spectrum();
    assertThat(dual.max()).isCloseTo(primal.max(), withinPercentage(1));
    assertThat(primal.min()).isBetween(1 - 1e-8, 1.1);
    assertThat(dual.min()).isBetween(1 - 1e-8, 1.1);
  }

  @ParameterizedTest
  @EnumSource(names = {"BDDC", "FETI_DP", "NEUMANN_NEUMANN", "SCHUR", "DIRECT"})
  void theNumberOfRanksChangesNoBit(Method method) {
    for (Model model :
        List.of(Model.checkerboard(2, 3, 9, 14, 5), Model.checkerboard(3, 2, 4, 5, 50))) {
      model.method = method;
      model.subdomainCells = 100;
      model.probes =
          List.of(Arrays.copyOf(at(0.3, 0.5, 0.5), model.solve(1).summary().dimension()));
      Result one = model.solve(1);
      for (int ranks : new int[] {2, 3, 7}) {
        assertThat(model.solve(ranks)).isEqualTo(one);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BDDC", "FETI_DP", "NEUMANN_NEUMANN", "SCHUR"})
  void iterationsIgnoreTheNumberOfPartsAndTheJump(Method method) {
    int few = iterations(method, 6, 1);
    assertThat(iterations(method, 16, 1)).isLessThanOrEqualTo(few + 4);
    assertThat(iterations(method, 16, 1e6)).isLessThanOrEqualTo(few);
    assertThat(iterations(method, 16, 1e-6)).isLessThanOrEqualTo(few);
  }

  @ParameterizedTest
  @EnumSource(names = {"BDDC", "FETI_DP", "NEUMANN_NEUMANN", "SCHUR", "DIRECT"})
  void aSingleSubdomainNeedsNoIterationAndLeavesRanksIdle(Method method) {
    Model model = new Model().add(box(at(0, 0), at(1, 1), 2, Shape.QUAD));
    model.source = constant(1);
    model.method = method;
    Result result = model.solve(3);
    assertThat(result.iterations()).isZero();
    assertThat(result.maximum()).isCloseTo(0.25 / (8.0 / 3), within(1e-15)); // one free node
  }

  @Test
  void anIterationThatIsCutShortSaysSo() {
    Result result = Model.checkerboard(2, 4, 8, 12, 1).with(m -> m.maxIterations = 2).solve();
    assertThat(result.stop()).isEqualTo(StopReason.MAX_ITERATIONS);
    assertThat(result.iterations()).isEqualTo(2);
  }

  private static int iterations(Method method, int across, double jump) {
    Model model = Model.checkerboard(2, across, 12, 8, jump);
    model.method = method;
    model.tolerance = 1e-8;
    return model.solve().iterations();
  }

  /**
   * Deluxe scaling makes the move of least energy, so with one interface the preconditioner is
   * exact.
   */
  @Test
  void deluxeScalingSolvesTwoPartsAtOnce() {
    Model model =
        new Model()
            .add(Model.box(Model.at(0, 0, 0), Model.at(1, 1, 1), 7, Shape.TET))
            .add(Model.box(Model.at(0.2, 0.3, 1), Model.at(0.8, 0.9, 2), 6, Shape.TET));
    model.source = Model.field(p -> p[0] * p[1]);
    model.boundaries =
        List.of(Model.where(p -> p[2] < 1e-9, new Condition.Dirichlet(Model.constant(0))));
    model.tolerance = 1e-8;
    assertThat(model.solve().iterations()).isLessThanOrEqualTo(2);
  }
}
