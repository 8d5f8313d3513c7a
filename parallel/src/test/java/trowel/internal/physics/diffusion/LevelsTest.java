package trowel.internal.physics.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static trowel.internal.physics.diffusion.Model.constant;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import trowel.internal.driver.Result;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mortar.settings.MortarSettings;
import trowel.internal.problem.Condition;
import trowel.internal.solver.ConditionTarget;

/** BDDC with three or more levels. */
class LevelsTest {
  @ParameterizedTest
  @CsvSource({
    "2, 20, 6, 4, 1000000",
    "2, 2, 60, 47, 40",
    "3, 6, 3, 2, 1000000",
    "3, 2, 12, 10, 64"
  })
  void aThirdLevelShrinksTheGatheredProblem(
      int dimension, int across, int even, int odd, int cells) {
    Model model = Model.checkerboard(dimension, across, even, odd, 1000);
    model.subdomainCells = cells;
    model.tolerance = 1e-8;
    Result two = model.solve();
    model.levels = 3;
    Result three = model.solve();
    assertThat(three.coarseUnknowns()).isLessThanOrEqualTo(two.coarseUnknowns() / 10);
    assertThat(three.iterations()).isLessThanOrEqualTo(2 * two.iterations());
    assertThat(three.energy()).isCloseTo(two.energy(), withinPercentage(1e-5));
    assertThat(three.spectrum().min()).isGreaterThan(0.999);
  }

  /**
   * Tiny subdomains give dependent constraints, relations between groups, and groups that fall
   * apart.
   */
  @Property(tries = 25, seed = "1")
  void furtherLevelsKeepTheSolutionOnAnyRanks(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(2, 4);
    Shape shape = Assemblies.anyShape(dimension, random);
    int most = dimension == 2 ? 14 : 5;
    Model model =
        Model.checkerboard(
            shape,
            2,
            random.nextInt(2, most),
            random.nextInt(2, most),
            Math.pow(10, random.nextInt(-12, 13)));
    model.subdomainCells = random.nextInt(2, 9) * (shape.isSimplex() ? 3 : 1);
    model.multipliers = Model.pick(MortarSettings.Multipliers.values(), random);
    model.condition = random.nextBoolean() ? null : new ConditionTarget(5, 0);
    model.tolerance = 1e-9;
    if (random.nextBoolean()) {
      model.boundaries = List.of(Model.everywhere(new Condition.Robin(constant(1), constant(0))));
    }
    double expected = model.solve(1).energy();
    model.levels = random.nextInt(3, 6);
    Result one = model.solve(1);
    assertThat(one.stop().converged()).isTrue();
    assertThat(one.energy()).isCloseTo(expected, withinPercentage(1e-5));
    assertThat(model.solve(random.nextInt(2, 7)).residuals()).isEqualTo(one.residuals());
  }

  /** A pin has one coarse unknown and no energy, and its base may lie in another group. */
  @Test
  void pinsThatFloatAloneInTheirGroupAreHeld() {
    Model model =
        new Model().add(Assemblies.brick(Shape.QUAD, Model.at(0, 0), Model.at(12, 1), 96, 4));
    for (int pin = 0; pin < 12; pin++) {
      model.add(
          Assemblies.brick(
              Shape.QUAD, Model.at(pin + 0.25, 1), Model.at(pin + 0.75, 3 + pin / 7.0), 5, 4));
    }
    model.source = constant(1);
    model.boundaries = List.of(Model.where(p -> p[1] < 1e-9, new Condition.Dirichlet(constant(0))));
    double expected = model.solve().energy();
    model.levels = 3;
    assertThat(model.solve().energy()).isCloseTo(expected, withinPercentage(1e-8));
  }
}
