package trowel.internal.physics.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static trowel.internal.physics.diffusion.Model.at;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import trowel.internal.driver.Result;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.generate.Box;
import trowel.internal.problem.Condition;

/** Solves across contacts that are large enough to be searched and integrated in pieces. */
class LargeInterfaceTest {
  private static Model plates(UnaryOperator<double[]> lower, UnaryOperator<double[]> upper) {
    Model model = new Model();
    model.add(Box.uniform(at(0, 0, 0), at(1, 1, 0.02), new int[] {62, 62, 1}, Shape.HEX), lower);
    model.add(Box.uniform(at(0, 0, 0.02), at(1, 1, 0.04), new int[] {57, 57, 1}, Shape.HEX), upper);
    model.subdomainCells = 150;
    return model;
  }

  private static UnaryOperator<double[]> distorted(double size) {
    return p -> {
      double bump = size * Math.sin(Math.PI * p[0]) * Math.sin(Math.PI * p[1]);
      double twist = bump * Math.sin(170 * p[0]) * Math.sin(160 * p[1]);
      return at(p[0] + twist, p[1] + twist / 2, p[2]);
    };
  }

  @Test
  void aLinearSolutionPassesThroughDistortedFacets() {
    Result result = plates(distorted(0.003), distorted(-0.004)).linear(3, 1, null).solve(3);
    assertThat(result.error().energy()).isLessThan(1e-10);
  }

  /** The upper shell is insulated, so all of its source passes through the contact. */
  @Test
  void theFlowThroughACurvedContactIsTheSourceBehindItOnAnyNumberOfRanks() {
    UnaryOperator<double[]> bent =
        p -> at((1 + p[2]) * Math.cos(p[0]), (1 + p[2]) * Math.sin(p[0]), p[1]);
    Model model = plates(bent, bent);
    model.source = Model.constant(1);
    model.boundaries =
        List.of(
            Model.where(
                p -> Math.hypot(p[0], p[1]) < 1.001, new Condition.Dirichlet(Model.constant(0))));
    Result result = model.solve(3);
    double volume = 57 * Math.sin(1.0 / 57) * (1.04 * 1.04 - 1.02 * 1.02) / 2;
    assertThat(result.flowBalance().contacts().get(0).flow()).isCloseTo(-volume, within(1e-10));
    Result alone = model.solve(1);
    assertThat(alone.flowBalance()).isEqualTo(result.flowBalance());
  }
}
