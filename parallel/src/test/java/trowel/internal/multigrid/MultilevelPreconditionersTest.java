package trowel.internal.multigrid;

import static org.assertj.core.api.Assertions.assertThat;
import static trowel.internal.algebra.OperatorChecks.assertPositiveDefinite;
import static trowel.internal.algebra.OperatorChecks.assertTransposes;
import static trowel.internal.algebra.OperatorChecks.image;
import static trowel.internal.algebra.TestSystems.checkerboard;
import static trowel.internal.algebra.TestSystems.onOneAndThreeRanks;
import static trowel.internal.algebra.TestSystems.randomVector;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.algebra.Prolongation;
import trowel.internal.algebra.TestSystems;
import trowel.internal.algebra.TestSystems.Sample;
import trowel.internal.comm.Communicator;
import trowel.internal.dd.method.SubstructuringAnalysis;
import trowel.internal.dd.method.SubstructuringSolver;
import trowel.internal.krylov.Operator;
import trowel.internal.krylov.Vectors;
import trowel.internal.mortar.settings.MortarSettings.Multipliers;
import trowel.internal.multigrid.algebraic.AlgebraicMultigrid;
import trowel.internal.multigrid.level.HybridSmoother;
import trowel.internal.multigrid.level.JacobiSmoother;
import trowel.internal.multigrid.level.MultigridLevel;
import trowel.internal.multigrid.variant.AdditiveMultilevel;
import trowel.internal.partition.Partition;
import trowel.internal.solver.SolverSettings;

class MultilevelPreconditionersTest {
  /** Three levels in 2D and two in 3D. */
  private record Levels(
      List<MultigridLevel> all, List<Prolongation> prolongations, SubstructuringSolver coarsest) {
    static Levels of(Sample sample, Communicator comm) {
      Partition partition = sample.partition(comm);
      MortarSystem system = sample.discretize(partition).system();
      List<MultigridLevel> all = new ArrayList<>(List.of(MultigridLevel.of(system)));
      List<Prolongation> prolongations = new ArrayList<>();
      while (all.size() < 5 - system.dimension()) {
        Partition fine = partition.refined();
        prolongations.add(fine.prolongationFrom(partition.placement()));
        all.add(MultigridLevel.of(sample.discretize(fine).system()));
        partition = fine;
      }
      var analysis = new SubstructuringAnalysis(system, SolverSettings.DEFAULT, key -> key);
      return new Levels(all, prolongations, analysis.factorize(system, null));
    }
  }

  static List<Sample> samples() {
    return List.of(
        checkerboard(1000, 2, 3, 3, 2).cutAt(64),
        checkerboard(10, 3, 4, 2, 2).with(Multipliers.STANDARD),
        checkerboard(10, 2, 3, 2, 2, 1).cutAt(108),
        TestSystems.narrowContact(2));
  }

  /** The V-cycle gets an exact coarsest solve, without which it is not linear. */
  @ParameterizedTest
  @MethodSource("samples")
  void preconditionersAreSymmetricAndPositiveDefinite(Sample sample) {
    onOneAndThreeRanks(
        comm -> {
          Levels levels = Levels.of(sample, comm);
          MultigridLevel finest = levels.all.get(levels.all.size() - 1);
          List<double[]> residuals =
              IntStream.range(0, 3)
                  .mapToObj(seed -> random(finest, seed, finest::condense))
                  .toList();
          for (MultigridLevel.Mapping m :
              List.of(
                  new AlgebraicMultigrid(finest),
                  new VCycle(
                      levels.all,
                      levels.prolongations,
                      (r, z) -> levels.coarsest.solve(r, z, 1e-12)),
                  AdditiveMultilevel.bpx(levels.all, levels.prolongations, levels.coarsest),
                  AdditiveMultilevel.localMultilevel(
                      levels.all, levels.prolongations, levels.coarsest),
                  JacobiSmoother.of(finest, 2),
                  JacobiSmoother.uniform(finest))) {
            assertPositiveDefinite(finest, finest.onFlat(m), residuals);
          }
        });
  }

  @ParameterizedTest
  @MethodSource(TestSystems.SAMPLES)
  void theBackwardSweepIsTheTransposeOfTheForwardOne(Sample sample) {
    onOneAndThreeRanks(
        comm -> {
          MultigridLevel level = MultigridLevel.of(sample.system(comm));
          HybridSmoother smoother = new HybridSmoother(level);
          Operator backward =
              level.onFlat(
                  (r, z) -> {
                    MultigridLevel.clear(z);
                    smoother.backward(r, z);
                  });
          assertTransposes(
              level,
              level.onFlat(smoother::forward),
              backward,
              random(level, 1, level::condense),
              random(level, 2, level::condense));
        });
  }

  /** Repeated steps bring out any error that a smoother amplifies. */
  @ParameterizedTest
  @MethodSource(TestSystems.SAMPLES)
  void everySmoothingStepLowersTheEnergyOfTheError(Sample sample) {
    onOneAndThreeRanks(
        comm -> {
          MultigridLevel level = MultigridLevel.of(sample.system(comm));
          Operator a = level.onFlat(level::multiply);
          for (MultigridLevel.Mapping smoother :
              List.<MultigridLevel.Mapping>of(
                  new HybridSmoother(level)::forward,
                  JacobiSmoother.damped(level),
                  JacobiSmoother.uniform(level))) {
            double[] error = random(level, 3, level::constrain);
            double before = Double.POSITIVE_INFINITY;
            for (int step = 0; step < 15; step++) {
              double[] r = image(a, error);
              double energy = level.dot(r, error);
              assertThat(energy).isLessThan(before);
              before = energy;
              Vectors.combine(-1, image(level.onFlat(smoother), r), 1, error);
            }
          }
        });
  }

  private static double[] random(MultigridLevel level, long seed, Consumer<double[][]> map) {
    double[][] x = randomVector(level.trace.system(), seed).toArray(double[][]::new);
    map.accept(x);
    return level.flat(x);
  }
}
