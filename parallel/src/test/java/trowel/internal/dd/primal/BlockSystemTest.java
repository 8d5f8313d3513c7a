package trowel.internal.dd.primal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static trowel.internal.algebra.OperatorChecks.assertClose;
import static trowel.internal.algebra.TestSystems.checkerboard;
import static trowel.internal.algebra.TestSystems.onOneAndThreeRanks;
import static trowel.internal.algebra.TestSystems.randomVector;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import trowel.internal.algebra.DofRoles;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.algebra.NearNullSpace;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.algebra.SharedDof;
import trowel.internal.algebra.TestSystems;
import trowel.internal.algebra.TestSystems.Sample;
import trowel.internal.dd.method.SubstructuringAnalysis;
import trowel.internal.discretization.Discretization;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.linalg.sparse.SparsityPattern;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.multigrid.MultilevelCg;
import trowel.internal.solver.ConditionTarget;
import trowel.internal.solver.InitialGuess;
import trowel.internal.solver.LinearSolver;
import trowel.internal.solver.MethodSettings;
import trowel.internal.solver.PublishedVariant;
import trowel.internal.solver.SolverSettings;
import trowel.internal.solver.SolverSettings.Method;
import trowel.internal.solver.SubstructuringSettings;
import trowel.internal.util.Select;

/** Two interleaved copies of a scalar system are a system with two unknowns at each node. */
class BlockSystemTest {
  /** The modes (1, 1) and (1, 0), which are not orthogonal. */
  private static final NearNullSpace TWO_MODES =
      new NearNullSpace(2, 2, (local, mode, dof) -> mode == 0 || dof % 2 == 0 ? 1 : 0);

  /** The last has an interface that is long enough for a first moment. */
  static Stream<Sample> samples() {
    return Stream.concat(TestSystems.samples().stream(), Stream.of(checkerboard(2, 36, 34, 2, 1)));
  }

  /**
   * Neumann-Neumann takes another coarse space for several modes, so only its solution is compared.
   */
  @ParameterizedTest
  @MethodSource("samples")
  void twoCopiesTakeAsManyIterationsAsOne(Sample sample) {
    onOneAndThreeRanks(
        comm -> {
          Discretization scalar = sample.discretize(sample.partition(comm));
          MortarSystem system = scalar.system();
          var data =
              new RightHandSide(randomVector(system, 1), scalar.rightHandSide().fixedValues());
          MortarSystem doubled = doubled(system);
          var doubledData = new RightHandSide(doubled(data.loads()), doubled(data.fixedValues()));
          for (Method method : List.of(Method.BDDC, Method.FETI_DP, Method.NEUMANN_NEUMANN)) {
            LinearSolver one = solver(method, system);
            LinearSolver two = solver(method, doubled);
            LinearSolver.Solved once = one.solve(data, InitialGuess.NONE);
            LinearSolver.Solved twice = two.solve(doubledData, InitialGuess.NONE);

            if (method != Method.NEUMANN_NEUMANN) {
              assertThat(twice.convergence().iterations())
                  .isCloseTo(
                      once.convergence().iterations(), within(1)); // rounding may tip the last one

              assertThat(two.coarseSize()).isEqualTo(2 * one.coarseSize());
            }
            List<double[]> expected = doubled(once.values());
            for (int i = 0; i < expected.size(); i++) {
              assertClose(twice.values().get(i), expected.get(i), 1e-5);
            }
          }
        });
  }

  @Test
  void threeLevelsTakeBlocksAndTheirModes() {
    onOneAndThreeRanks(
        comm -> {
          MortarSystem doubled = doubled(checkerboard(100, 24, 19, 3, 2).cutAt(16).system(comm));
          var data = RightHandSide.of(doubled, randomVector(doubled, 1));
          var three = ((SubstructuringSettings) MethodSettings.of(Method.BDDC)).withLevels(3);
          var found =
              new SubstructuringAnalysis(
                      doubled,
                      new SolverSettings(three, 1e-8, 100, OptionalInt.empty()),
                      key -> key)
                  .factorize(doubled, null)
                  .solve(data, InitialGuess.NONE);
          var expected = solver(Method.BDDC, doubled).solve(data, InitialGuess.NONE);
          assertThat(found.convergence().iterations())
              .isLessThanOrEqualTo(2 * expected.convergence().iterations());
          for (int i = 0; i < expected.values().size(); i++) {
            assertClose(found.values().get(i), expected.values().get(i), 1e-5);
          }
        });
  }

  @Test
  void algebraicMultigridTakesBlocksAndTheirModes() {
    Sample sample = checkerboard(100, 40, 31, 2, 2).cutAt(500);
    onOneAndThreeRanks(
        comm -> {
          MortarSystem system = sample.system(comm);
          MortarSystem doubled = doubled(system);
          var settings =
              new SolverSettings(
                  MethodSettings.of(Method.MULTIGRID), 1e-9, 100, OptionalInt.empty());
          List<double[]> loads = randomVector(system, 1);
          var once =
              MultilevelCg.algebraic(system, settings)
                  .solve(RightHandSide.of(system, loads), InitialGuess.NONE);
          var twice =
              MultilevelCg.algebraic(doubled, settings)
                  .solve(RightHandSide.of(doubled, doubled(loads)), InitialGuess.NONE);
          assertThat(twice.convergence().iterations())
              .isLessThanOrEqualTo(once.convergence().iterations() + 5);
          List<double[]> expected = doubled(once.values());
          for (int i = 0; i < expected.size(); i++) {
            assertClose(twice.values().get(i), expected.get(i), 1e-5);
          }
        });
  }

  /** The eigenproblems know nothing of the two copies, and must find each constraint twice. */
  @Test
  void adaptiveConstraintsServeABlockSystem() {
    Sample sample = TestSystems.checkerboard(10, 5, 7, 2, 1, 1).cutAt(40);
    onOneAndThreeRanks(
        comm -> {
          MortarSystem system = sample.system(comm);
          MortarSystem doubled = doubled(system);
          var own =
              new SubstructuringSettings(
                  Method.BDDC,
                  Optional.empty(),
                  PublishedVariant.of(Method.BDDC),
                  new ConditionTarget(1.5, 0),
                  OptionalInt.empty());
          var settings = new SolverSettings(own, 1e-8, 100, OptionalInt.empty());
          LinearSolver one =
              new SubstructuringAnalysis(system, settings, key -> key).factorize(system, null);
          LinearSolver two =
              new SubstructuringAnalysis(doubled, settings, key -> key).factorize(doubled, null);
          assertThat(one.coarseSize()).isGreaterThan(solver(Method.BDDC, system).coarseSize());
          // Rounding decides whether a constraint that nearly depends on others gets an unknown.
          assertThat(two.coarseSize()).isCloseTo(2 * one.coarseSize(), withinPercentage(2));
          var data = RightHandSide.of(doubled, randomVector(doubled, 1));
          assertThat(two.solve(data, InitialGuess.NONE).convergence().spectrum().condition())
              .isLessThan(3);
        });
  }

  private static LinearSolver solver(Method method, MortarSystem system) {
    var settings =
        new SolverSettings(
            new SubstructuringSettings(method, Optional.empty(), PublishedVariant.of(method))
                .withCondition(ConditionTarget.NONE),
            1e-8,
            100,
            OptionalInt.empty());
    return new SubstructuringAnalysis(system, settings, key -> key).factorize(system, null);
  }

  private static MortarSystem doubled(MortarSystem system) {
    return new MortarSystem(
        system.comm(),
        system.placement(),
        system.locals().stream().map(local -> doubled(local, system.dimension())).toList(),
        system.rows().stream().map(BlockSystemTest::doubled).toList(),
        TWO_MODES);
  }

  /** The second copy is -3 times the first. */
  private static List<double[]> doubled(List<double[]> vector) {
    return vector.stream()
        .map(x -> DoubleStream.of(x).flatMap(v -> DoubleStream.of(v, -3 * v)).toArray())
        .toList();
  }

  private static LocalSystem doubled(LocalSystem local, int d) {
    SparsityPattern pattern = local.matrix().pattern();
    var matrix = new SymmetricMatrix.Builder(2 * local.size());
    for (int row = 0; row < 2 * local.size(); row++) {
      for (int k = pattern.start()[row / 2]; k < pattern.start()[row / 2 + 1]; k++) {
        matrix.add(row, 2 * pattern.columns()[k] + row % 2, local.matrix().values()[k]);
      }
    }
    List<SharedDof> shared = new ArrayList<>();
    for (SharedDof dof : local.shared()) {
      for (int c : new int[] {0, 1}) {
        long[] copies = LongStream.of(dof.copies()).map(address -> address(address, c)).toArray();
        shared.add(new SharedDof(2 * dof.dof() + c, copies, dof.onMortar()));
      }
    }
    int[] components =
        IntStream.of(local.roles().components()).flatMap(c -> IntStream.of(c, c)).toArray();
    var roles = new DofRoles(indices(local.fixed()), shared, components, indices(local.onMortar()));
    double[] positions = positions(local.positions(), d);
    return new LocalSystem(
        local.subdomain(), local.name(), matrix.build(), roles, local.held(), positions, positions);
  }

  private static MortarRows doubled(MortarRows rows) {
    SparseMatrix b = rows.matrix();
    var matrix = new SparseMatrix.Builder(2 * b.rows(), 2 * b.columns());
    for (int row = 0; row < 2 * b.rows(); row++) {
      for (int k = b.start()[row / 2]; k < b.start()[row / 2 + 1]; k++) {
        matrix.add(row, 2 * b.index()[k] + row % 2, b.values()[k]);
      }
    }
    return new MortarRows(
        rows.key(),
        matrix.build(),
        addresses(rows.columns()),
        addresses(rows.firstAddress()),
        indices(rows.role()),
        positions(rows.positions(), 3),
        rows.diagonal(),
        rows.sides());
  }

  /** A negative index is a role, which both copies have. */
  private static int[] indices(int[] scalar) {
    return IntStream.of(scalar)
        .flatMap(i -> i < 0 ? IntStream.of(i, i) : IntStream.of(2 * i, 2 * i + 1))
        .toArray();
  }

  private static long[] addresses(long[] scalar) {
    return LongStream.of(scalar)
        .flatMap(a -> LongStream.of(address(a, 0), address(a, 1)))
        .toArray();
  }

  private static long address(long scalar, int copy) {
    return DofAddress.of(DofAddress.subdomain(scalar), 2 * DofAddress.dof(scalar) + copy);
  }

  private static double[] positions(double[] scalar, int d) {
    return Select.at(
        scalar, IntStream.range(0, 2 * scalar.length / d).map(i -> i / 2).toArray(), d);
  }
}
