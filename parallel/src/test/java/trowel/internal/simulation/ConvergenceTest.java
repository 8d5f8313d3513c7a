package trowel.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static trowel.internal.simulation.Model.at;
import static trowel.internal.simulation.Model.box;
import static trowel.internal.simulation.Model.constant;
import static trowel.internal.simulation.Model.field;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import trowel.internal.element.Element;
import trowel.internal.mesh.Box;
import trowel.internal.mesh.Shape;
import trowel.internal.mortar.MortarSettings;
import trowel.internal.problem.Condition;
import trowel.internal.problem.Exact;
import trowel.internal.problem.Field;
import trowel.internal.solver.SolverSettings;

class ConvergenceTest {
  @ParameterizedTest
  @CsvSource({
    "QUAD, DUAL, 3",
    "TRIANGLE, DUAL, 3",
    "QUAD, STANDARD, 3",
    "TRIANGLE, CONSTANT, 3",
    "HEX, DUAL, 1",
    "TET, DUAL, 1",
    "HEX, CONSTANT, 1",
    "TET, STANDARD, 1",
    "TET, CONSTANT, 1"
  })
  void errorsFallAtTheOptimalOrders(
      Shape shape, MortarSettings.Multipliers multipliers, int level) {
    Model model = smooth(shape).with(m -> m.multipliers = multipliers);
    assertOrders(model, level);
  }

  @ParameterizedTest
  @CsvSource({"TRIANGLE, 3", "QUAD, 3", "TET, 1", "HEX, 1"})
  void errorsFallAtTheOptimalOrdersWithMeansOnFacets(Shape shape, int level) {
    assertOrders(smooth(shape).onFacets(shape), level);
  }

  /** Mapping x^2 - y^2 and the linear functions alike from a square would not converge here. */
  @Test
  void rotatedElementsConvergeOnTrapezoidsOfAnySize() {
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      int n = 16 << level;
      UnaryOperator<double[]> zigzag =
          p ->
              at(
                  p[0],
                  p[1] + (Math.round(n * p[1]) % 2) * (Math.round(n * p[0]) % 2 - 0.5) * 0.6 / n);
      Model model =
          smooth(new Model().add(box(at(0, 0), at(1, 1), n, Shape.QUAD), zigzag), 2)
              .onFacets(Shape.QUAD);
      errors[level] = model.solve().error().energy();
    }
    assertThat(order(errors[0], errors[1])).isBetween(0.95, 1.1);
  }

  /** With u = exp(x) sin(y): a : hessian u = (2 - 1) u + 2 * 0.5 u_xy. */
  @ParameterizedTest
  @EnumSource
  void aMatrixDiffusionAReactionAndARobinBoundaryKeepTheOrders(Element element) {
    ToDoubleFunction<double[]> u = p -> Math.exp(p[0]) * Math.sin(p[1]);
    ToDoubleFunction<double[]> uy = p -> Math.exp(p[0]) * Math.cos(p[1]);
    Model model = twoBoxes(element == Element.CROUZEIX_RAVIART ? Shape.TRIANGLE : Shape.QUAD);
    model.element = element;
    model.diffusion = part -> List.of(constant(2), constant(0.5), constant(1));
    model.reaction = field(p -> 3 + p[0]);
    model.source = field(p -> (2 + p[0]) * u.applyAsDouble(p) - uy.applyAsDouble(p));
    model.exact = new Exact(field(u), List.of(field(u), field(uy)));
    ToDoubleFunction<double[]> inflow =
        p ->
            (2 * p[3] + 0.5 * p[4]) * u.applyAsDouble(p)
                + (0.5 * p[3] + p[4]) * uy.applyAsDouble(p);
    Field ambient = field(p -> u.applyAsDouble(p) + inflow.applyAsDouble(p) / 4);
    model.boundaries = List.of(Model.everywhere(new Condition.Robin(constant(4), ambient)));
    assertOrders(model, 3);
  }

  @ParameterizedTest
  @EnumSource
  void thePureNeumannSolutionIsTheOneOfMeanZero(SolverSettings.Method method) {
    Model model = twoBoxes(Shape.QUAD);
    Field u = field(p -> 7 + Math.cos(Math.PI * p[0]));
    model.exact =
        new Exact(u, List.of(field(p -> -Math.PI * Math.sin(Math.PI * p[0])), constant(0)));
    model.source = field(p -> Math.PI * Math.PI * Math.cos(Math.PI * p[0]));
    model.boundaries = List.of();
    model.method = method;
    model.refine = 3;
    model.subdomainCells = 200;
    Result result = model.solve(3);
    assertThat(result.maximum()).isCloseTo(1, within(2e-3));
    assertThat(result.minimum()).isCloseTo(-1, within(2e-3));
    assertThat(result.error().l2()).isLessThan(2e-3);
  }

  /**
   * Between radii 1, 2 and 3 with diffusions 1 and 10, the conductance is 2 pi / sum(ln(r / r') /
   * a).
   */
  @ParameterizedTest
  @CsvSource({
    "QUAD, 0, LINEAR",
    "TRIANGLE, 2, LINEAR",
    "HEX, 0, LINEAR",
    "TET, 1, LINEAR",
    "TRIANGLE, 1, CROUZEIX_RAVIART",
    "QUAD, 1, ROTATED_Q1"
  })
  void aFacetedCylinderIsOneInterfaceAndConductsAsTheFormulaSays(
      Shape shape, int refine, Element element) {
    Model model =
        new Model()
            .add(shell(1, 41, shape), ConvergenceTest::roll)
            .add(shell(2, 64, shape), ConvergenceTest::roll);
    model.diffusion = part -> List.of(constant(part.name().equals("p0") ? 1 : 10));
    model.boundaries =
        List.of(
            Model.where(
                p -> p[5] * p[5] < 0.5 && Math.hypot(p[0], p[1]) < 1.5,
                new Condition.Dirichlet(constant(0))),
            Model.where(p -> p[5] * p[5] < 0.5, new Condition.Dirichlet(constant(1))));
    model.refine = refine;
    model.element = element;
    model.subdomainCells = 600;
    Result result = model.solve(3);
    double conductance = 2 * Math.PI / (Math.log(2) + Math.log(1.5) / 10);
    assertThat(result.energy()).isCloseTo(conductance, withinPercentage(0.5));
    assertThat(result.boundaryFlux().get(0)).isCloseTo(result.energy(), withinPercentage(1e-7));
    assertThat(result.boundaryFlux().get(1)).isCloseTo(-result.energy(), withinPercentage(1e-7));
    assertThat(result.outline().interfaces()).hasSize(1);
    assertThat(result.warnings()).isEmpty();
  }

  private static Box shell(double radius, int around, Shape shape) {
    int d = shape.dimension();
    return Box.uniform(
        Arrays.copyOf(at(radius, 0, 0), d),
        Arrays.copyOf(at(radius + 1, 1, 1), d),
        Arrays.copyOf(new int[] {6, around, (int) radius + 2}, d),
        shape);
  }

  private static double[] roll(double[] p) {
    double[] q = p.clone();
    q[0] = p[0] * Math.cos(2 * Math.PI * (p[1] % 1));
    q[1] = p[0] * Math.sin(2 * Math.PI * (p[1] % 1));
    return q;
  }

  private static Model twoBoxes(Shape shape) {
    int d = shape.dimension();
    return new Model()
        .add(box(new double[d], Arrays.copyOf(at(1, 1, 1), d), 3, shape))
        .add(box(Arrays.copyOf(at(1), d), Arrays.copyOf(at(2, 1, 1), d), 4, shape));
  }

  private static Model smooth(Shape shape) {
    return smooth(twoBoxes(shape), shape.dimension());
  }

  /** u = exp(x) sin(2 y) cos(z). */
  private static Model smooth(Model model, int dimension) {
    ToDoubleFunction<double[]> u = p -> Math.exp(p[0]) * Math.sin(2 * p[1]) * Math.cos(p[2]);
    List<Field> gradient =
        List.of(
            field(u),
            field(p -> 2 * Math.exp(p[0]) * Math.cos(2 * p[1]) * Math.cos(p[2])),
            field(p -> -Math.exp(p[0]) * Math.sin(2 * p[1]) * Math.sin(p[2])));
    model.exact = new Exact(field(u), gradient.subList(0, dimension));
    model.source = field(p -> (dimension + 1) * u.applyAsDouble(p));
    model.boundaries = List.of(Model.everywhere(new Condition.Dirichlet(field(u))));
    return model;
  }

  private static void assertOrders(Model model, int level) {
    model.subdomainCells = 2000;
    Result.Errors coarse = model.with(m -> m.refine = level).solve().error();
    Result.Errors fine = model.with(m -> m.refine = level + 1).solve().error();
    assertThat(order(coarse.l2(), fine.l2())).isBetween(1.9, 2.2);
    assertThat(order(coarse.energy(), fine.energy())).isBetween(0.95, 1.1);
    assertThat(order(coarse.h1(), fine.h1())).isBetween(0.95, 1.1);
    assertThat(order(coarse.flux(), fine.flux())).isGreaterThan(0.95);
  }

  private static double order(double coarse, double fine) {
    return Math.log(coarse / fine) / Math.log(2);
  }
}
