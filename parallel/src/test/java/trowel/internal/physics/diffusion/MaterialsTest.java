package trowel.internal.physics.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static trowel.internal.physics.diffusion.Model.at;
import static trowel.internal.physics.diffusion.Model.constant;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import trowel.internal.comm.ThreadRanks;
import trowel.internal.discretization.DiscreteGeometry;
import trowel.internal.driver.Case;
import trowel.internal.driver.FlowBalance;
import trowel.internal.driver.MeshSequence;
import trowel.internal.driver.Result;
import trowel.internal.driver.Stopwatch;
import trowel.internal.krylov.StopReason;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mortar.settings.MortarSettings;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Warnings;
import trowel.internal.problem.Condition;
import trowel.internal.problem.ScalarField;
import trowel.internal.solver.ConditionTarget;
import trowel.internal.solver.SolverSettings.Method;
import trowel.internal.util.Bounds;
import trowel.internal.util.Keys;

/**
 * The coefficients that engineers have: great contrasts, offsets, penalties, anisotropy and noise.
 */
class MaterialsTest {
  private static final Method[] METHODS = {
    Method.BDDC, Method.FETI_DP, Method.NEUMANN_NEUMANN, Method.MULTIGRID, Method.DIRECT
  };

  /** Stiff parts may float among soft ones, or be all that a weak boundary holds. */
  @Property(tries = 60, seed = "1")
  void theDefaultToleranceHoldsAgainstExtendedPrecision(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(4) == 0 ? 3 : 2;
    Shape shape = Assemblies.anyShape(dimension, random);
    int across = random.nextInt(2, 4);
    int parts = dimension == 2 ? across * random.nextInt(1, 3) : 2;
    double decades = Model.pick(new Double[] {0.0, 6.0, 12.0, 18.0}, random);
    double[] diffusion = new double[parts];
    Model model = new Model();
    for (int p = 0; p < parts; p++) {
      double[] corner = at(p % across, Math.floorDiv(p, across), 0);
      int most = dimension == 2 ? 4 : 3;
      model.add(
          Assemblies.brick(
              shape,
              corner,
              at(corner[0] + 1, corner[1] + 1, 1),
              random.nextInt(1, 3),
              random.nextInt(1, most),
              random.nextInt(1, 3)));
      diffusion[p] = Math.pow(10, decades * random.nextInt(3) / 2);
    }
    double anisotropy = Math.pow(10, -random.nextInt(3) * random.nextInt(3));
    model.diffusion =
        part -> {
          double a = diffusion[part.name().charAt(1) - '0'];
          return Stream.of(a, 0.0, a * anisotropy, 0.0, 0.0, a)
              .limit(dimension == 2 ? 3 : 6)
              .map(Model::constant)
              .toList();
        };
    double offset = random.nextBoolean() ? 0 : Math.pow(10, random.nextInt(1, 7));
    double end = dimension == 2 ? across : 2;
    model.source = constant(random.nextInt(3));
    model.boundaries =
        List.of(
            Model.where(p -> p[0] == 0, anyHold(offset + 1, random)),
            Model.where(p -> p[0] == end, anyHold(offset, random)));
    model.refine = 1;
    model.tolerance = 1e-8;
    Case uncut = model.input();
    ExtendedPrecision exact =
        ThreadRanks.run(
                1,
                comm -> {
                  Partition partition = uncut.cut(0, comm);
                  return new ExtendedPrecision(
                      new MeshSequence(uncut, partition, new Stopwatch(comm))
                          .discretize(DiscreteGeometry.Purpose.SOLUTION, new Warnings(comm)));
                })
            .get(0);

    model.method = Model.pick(METHODS, random);
    model.subdomainCells = random.nextBoolean() ? 1000 : random.nextInt(4, 20);
    Result result = model.solve(random.nextInt(1, 4));
    String what = model.method + " on " + Arrays.toString(diffusion) + " at " + offset;
    if (!result.stop().converged()
        || result.warnings().stream().anyMatch(warning -> warning.contains("rounding"))) {
      assertThat(Math.pow(10, decades) * offset)
          .as(what)
          .isGreaterThan(1e21); // beyond even two doubles, and it says so
      return;
    }
    var range = exact.values.stream().flatMapToDouble(DoubleStream::of).summaryStatistics();
    double allowed = 1e-6 * (range.getMax() - range.getMin()) + 1e-14 * Math.abs(range.getMax());
    for (int p = 0; p < parts; p++) {
      FlowBalance.OfPart part = result.flowBalance().parts().get(p);
      assertThat(at(part.minimum(), part.maximum()))
          .as(what)
          .containsExactly(Bounds.ofPoints(1, exact.values.get(p)), within(allowed));
    }
    assertThat(result.energy()).as(what).isCloseTo(exact.energy, withinPercentage(1e-4));
    double flow = result.boundaryFlux().stream().mapToDouble(Math::abs).sum();
    assertThat(result.boundaryFlux().get(0))
        .as(what)
        .isCloseTo(exact.firstOutflow, within(1e-6 * flow));
  }

  @ParameterizedTest
  @CsvSource({"2, BDDC", "2, FETI_DP", "3, BDDC", "3, FETI_DP"})
  void adaptiveConstraintsHoldTheConditionNearItsTargetOnAnyRanks(int dimension, Method method) {
    Model model = noise(dimension);
    model.method = method;
    model.condition = ConditionTarget.NONE;
    Result plain = model.solve();
    assertThat(plain.spectrum().condition()).isGreaterThan(100);
    model.condition = new ConditionTarget(5, 0);
    Result adapted = model.solve(1);
    assertThat(adapted.spectrum().condition()).isLessThan(10);
    assertThat(adapted.energy()).isCloseTo(plain.energy(), withinPercentage(1e-4));
    assertThat(model.solve(3)).isEqualTo(adapted);
    model.condition = null;
    assertThat(model.solve().coarseUnknowns()).isEqualTo(adapted.coarseUnknowns());
  }

  /** Such a solution has no variation and no flow to measure an error against. */
  @Property(tries = 40, seed = "2")
  void aConstantSolutionIsAccepted(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(2, 4);
    Model model =
        Model.checkerboard(
            Assemblies.anyShape(dimension, random), 2, 2, 3, Math.pow(10, random.nextInt(9)));
    double value = random.nextInt(3) * random.nextDouble(1000);
    double reaction = random.nextBoolean() ? 0 : random.nextDouble(10);
    model.reaction = constant(reaction);
    model.source = constant(reaction * value);
    model.boundaries =
        reaction > 0 && random.nextBoolean()
            ? List.of()
            : List.of(Model.where(p -> p[0] == 0, anyHold(value, random)));
    model.refine = 1;
    model.tolerance = random.nextBoolean() ? 1e-8 : 1e-12;
    model.method = Model.pick(METHODS, random);
    Result result = model.solve();
    assertThat(result.warnings()).isEmpty();
    assertThat(result.stop().converged()).isTrue();
    assertThat(at(result.minimum(), result.maximum()))
        .containsExactly(at(value, value), within(1e-12 * value));
  }

  @Test
  void anEasyProblemGetsNoAdaptiveConstraint() {
    Model model = Model.checkerboard(2, 3, 9, 14, 5);
    int automatic = model.solve().coarseUnknowns();
    assertThat(model.with(m -> m.condition = ConditionTarget.NONE).solve().coarseUnknowns())
        .isEqualTo(automatic);
  }

  /**
   * With the reaction -c and the source (2 pi^2 - c) u, the solution is u = sin(pi x) sin(pi y).
   */
  @ParameterizedTest
  @EnumSource(
      names = {
        "BDDC",
        "FETI_DP",
        "NEUMANN_NEUMANN",
        "SCHUR",
        "MULTIGRID",
        "BPX",
        "MINRES",
        "DIRECT"
      })
  void aNegativeReactionIsSolvedUpToTheFirstEigenvalue(Method method) {
    double first = 2 * Math.PI * Math.PI;
    Model model = Model.checkerboard(2, 2, 8, 10, 1);
    model.refine = 2;
    model.method = method;
    model.tolerance = 1e-8;
    model.reaction = constant(-0.97 * first);
    model.source =
        Model.field(p -> 0.03 * first * Math.sin(Math.PI * p[0]) * Math.sin(Math.PI * p[1]));
    Result result = model.solve();
    assertThat(result.stop().converged()).isTrue();
    assertThat(result.maximum()).isCloseTo(1, within(0.01));
    model.reaction = constant(-1.03 * first);
    model.source = constant(0); // so the load has no share of the first eigenvector
    assertThatThrownBy(model::solve).hasMessageContaining("not positive definite");
  }

  @Test
  void aToleranceBeyondRoundingIsTold() {
    Model model = Model.checkerboard(2, 2, 8, 10, 1).with(m -> m.tolerance = 1e-25);
    Result result = model.solve();
    assertThat(result.stop()).isEqualTo(StopReason.ROUNDING);
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("its relative error is about");
    assertThat(result.energy())
        .isCloseTo(model.with(m -> m.tolerance = 1e-12).solve().energy(), withinPercentage(1e-9));
  }

  @Test
  void aFailedSolveNamesItsWorstInterface() {
    Model model = Model.checkerboard(2, 3, 9, 14, 1);
    model.diffusion = part -> List.of(part.name().matches("p[01]") ? noise() : constant(1e3));
    model.condition = ConditionTarget.NONE;
    model.nonmortar = MortarSettings.Nonmortar.FINER;
    model.maxIterations = 3; // Later iterations spread the residual over all interfaces.
    assertThat(model.solve().convergence().diagnosis())
        .containsPattern("condition of .* between .*\"p[01]\"");
  }

  private static Condition anyHold(double value, Random random) {
    return random.nextBoolean()
        ? new Condition.Dirichlet(constant(value))
        : new Condition.Robin(constant(Math.pow(10, random.nextInt(-3, 21))), constant(value));
  }

  private static Model noise(int dimension) {
    Model model =
        dimension == 2 ? Model.checkerboard(2, 2, 14, 20, 1) : Model.checkerboard(3, 2, 4, 6, 1);
    model.diffusion = part -> List.of(noise());
    model.subdomainCells = dimension == 2 ? 100 : 60;
    model.tolerance = 1e-8;
    return model;
  }

  /** From 1 to 1e6, and constant on cubes of a thirtieth. */
  private static ScalarField noise() {
    return Model.field(
        p ->
            Math.pow(
                10,
                6
                    * Keys.fraction(
                        Keys.of(
                            Keys.of((long) (30 * p[0]), (long) (30 * p[1])), (long) (12 * p[2])))));
  }
}
