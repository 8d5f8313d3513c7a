package trowel.internal.physics.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static trowel.internal.physics.diffusion.Model.at;
import static trowel.internal.physics.diffusion.Model.constant;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import trowel.internal.driver.Result;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.solver.SolverSettings;

/** Multigrid on a mesh that has no coarser one. Each case is too large for the coarsest level. */
class AlgebraicMultigridTest {
  @ParameterizedTest
  @CsvSource({
    "TRIANGLE, LINEAR, 24",
    "TET, LINEAR, 8",
    "HEX, LINEAR, 8",
    "QUAD, QUADRATIC, 12",
    "TET, QUADRATIC, 4",
    "TRIANGLE, CROUZEIX_RAVIART, 14",
    "QUAD, ROTATED_Q1, 16"
  })
  void itSolvesWhatBddcSolves(Shape shape, FiniteElement element, int cells) {
    Model model = Model.checkerboard(shape, 2, cells + 1, cells, 100).using(element);
    model.subdomainCells = 400;
    agreesWithBddc(model, 20);
  }

  @Test
  void iterationsStayLevelAsTheMeshGrows() {
    int few = algebraic(Model.checkerboard(2, 2, 30, 23, 1e4)).solve().iterations();
    int many = algebraic(Model.checkerboard(2, 2, 150, 115, 1e4)).solve().iterations();
    assertThat(many).isLessThanOrEqualTo(few + 6);
  }

  @Test
  void aggregatesFollowAnAnisotropy() {
    Model model = Model.checkerboard(Shape.TRIANGLE, 2, 40, 31, 1);
    model.diffusion = part -> List.of(constant(1), constant(0), constant(1e-5));
    agreesWithBddc(model, 45);
  }

  @Test
  void aBodyThatNothingHoldsIsSolved() {
    Model model = Model.checkerboard(2, 2, 30, 23, 10);
    model.source = Model.field(p -> p[0] - 0.5);
    model.boundaries = List.of();
    agreesWithBddc(model, 25);
  }

  @Test
  void cyclesOverStretchedMeshesHandOver() {
    Model model = Model.checkerboard(Shape.TRIANGLE, 2, 16, 13, 1);
    model.diffusion = part -> List.of(constant(1), constant(0), constant(1e-5));
    model.refine = 2;
    agreesWithBddc(model, 70);
  }

  @Test
  void aThinStiffLayerGetsADirectSolve() {
    Model model =
        new Model()
            .add(Assemblies.brick(Shape.HEX, at(0, 0, -1), at(1, 1, 0), 13, 13, 8))
            .add(Assemblies.brick(Shape.HEX, at(0, 0, 0), at(1, 1, 1e-5), 17, 17, 1))
            .add(Assemblies.brick(Shape.HEX, at(0, 0, 1e-5), at(1, 1, 1), 19, 19, 8));
    model.source = Model.field(p -> 1 + Math.sin(9 * p[0] * p[1]));
    model.diffusion = part -> List.of(constant(part.name().equals("p1") ? 0.5 : 1));
    assertThat(agreesWithBddc(model, 40).coarseUnknowns()).isGreaterThan(500);
  }

  private static Model algebraic(Model model) {
    model.method = SolverSettings.Method.MULTIGRID;
    model.tolerance = 1e-8;
    return model;
  }

  private static Result agreesWithBddc(Model model, int mostIterations) {
    double expected = model.solve().energy();
    Result one = algebraic(model).solve(1);
    assertThat(one.energy()).isCloseTo(expected, withinPercentage(1e-4));
    assertThat(one.iterations()).isBetween(3, mostIterations);
    assertThat(model.solve(3).residuals()).isEqualTo(one.residuals());
    return one;
  }
}
