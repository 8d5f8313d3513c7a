package trowel.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.ThreadRanks;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.discretization.DiscreteGeometry;
import trowel.internal.discretization.Discretization;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.krylov.Vectors;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.generate.Box;
import trowel.internal.mortar.settings.MortarSettings;
import trowel.internal.mortar.settings.MortarSettings.Multipliers;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Partitioner;
import trowel.internal.partition.Warnings;
import trowel.internal.problem.BoundaryCondition;
import trowel.internal.problem.Condition;
import trowel.internal.problem.DiffusionTensor;
import trowel.internal.problem.Material;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.PartSource;
import trowel.internal.problem.Physics;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;
import trowel.internal.solver.MethodSettings;
import trowel.internal.solver.SolverSettings;
import trowel.internal.solver.SolverSettings.Method;
import trowel.internal.util.Keys;

/** Small diffusion problems on boxes, as the systems that solvers see. */
public final class TestSystems {
  /** Names {@link #samples} to a {@code MethodSource}. */
  public static final String SAMPLES = "trowel.internal.algebra.TestSystems#samples";

  public static final int UNCUT = 1_000_000;

  private TestSystems() {}

  /**
   * The problem -div(a grad u) = 1 with linear elements. On the boundary u = 1 + y where x is at
   * most {@code fixedUpTo}, and elsewhere nothing flows out.
   *
   * @param diffusion a, for each box
   */
  public record Sample(
      String name,
      List<Box> boxes,
      List<Double> diffusion,
      Multipliers multipliers,
      int subdomainCells,
      double fixedUpTo)
      implements Physics {
    public Sample cutAt(int cells) {
      return new Sample(name + ", cut", boxes, diffusion, multipliers, cells, fixedUpTo);
    }

    public Sample with(Multipliers other) {
      return new Sample(name + ", " + other, boxes, diffusion, other, subdomainCells, fixedUpTo);
    }

    public Sample fixedAllRound() {
      return new Sample(name + ", fixed", boxes, diffusion, multipliers, subdomainCells, 1e9);
    }

    /** Collective. */
    public MortarSystem system(Communicator comm) {
      return discretize(partition(comm)).system();
    }

    /** Collective. */
    public Partition partition(Communicator comm) {
      List<PartSource> parts = new ArrayList<>();
      for (Box box : boxes) {
        parts.add(new PartSource.FromBox("box", "p" + parts.size(), List.of(parts.size()), box));
      }
      var solver =
          new SolverSettings(
              MethodSettings.of(Method.BDDC), 1e-8, 500, OptionalInt.of(subdomainCells));
      return Partitioner.of(parts, 0, 0, FiniteElement.LINEAR, Map.of(), this, solver, false, comm);
    }

    /**
     * Assembles the system and its right-hand side, on that partition or a finer one. Collective.
     */
    public Discretization discretize(Partition partition) {
      MortarSettings usual = MortarSettings.DEFAULT;
      var mortar =
          new MortarSettings(
              multipliers,
              usual.crossPoints(),
              usual.nonmortar(),
              usual.gap(),
              List.of(),
              List.of(),
              0);
      Warnings warnings = new Warnings(partition.comm());
      DiscreteGeometry geometry =
          DiscreteGeometry.of(
              partition, mortar, DiscreteGeometry.Purpose.SOLUTION, key -> key, warnings, () -> {});
      return Discretization.of(geometry, geometry.data(), warnings);
    }

    @Override
    public void check(int dimension, List<PartInfo> parts) {}

    @Override
    public Material material(int dimension, PartInfo part, int zone) {
      var fixed =
          new BoundaryCondition(
              "fixed",
              Set.of(),
              new Field((x, y) -> x < fixedUpTo + 1e-9 ? 1 : 0, OptionalDouble.empty()),
              new Condition.Dirichlet(new Field((x, y) -> 1 + y, OptionalDouble.empty())));
      var insulated =
          new BoundaryCondition("rest", Set.of(), null, new Condition.Neumann(constant(0)));
      var a = new DiffusionTensor(List.of(constant(diffusion.get(part.indices().get(0)))));
      return new Material(a, constant(0), constant(1), null, List.of(fixed, insulated));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** Cuts, interfaces of each kind and jumps, in 2D and 3D. All have floating subdomains. */
  public static List<Sample> samples() {
    return List.of(
        checkerboard(10, 4, 6, 3, 2),
        checkerboard(1000, 6, 8, 2, 2).cutAt(16),
        checkerboard(10, 6, 8, 2, 2).cutAt(40).with(Multipliers.STANDARD),
        checkerboard(10, 3, 4, 2, 2, 1),
        checkerboard(1000, 4, 5, 2, 1, 1).cutAt(20),
        checkerboard(10, 3, 4, 2, 1, 2).cutAt(32).with(Multipliers.STANDARD),
        narrowContact(2),
        narrowContact(3));
  }

  /**
   * Unit boxes that are fixed at x = 0. Every other one has its own cells and diffusion.
   *
   * @param counts the number of boxes along each axis
   */
  public static Sample checkerboard(double jump, int evenCells, int oddCells, int... counts) {
    int d = counts.length;
    List<Box> boxes = new ArrayList<>();
    List<Double> diffusion = new ArrayList<>();
    for (int p = 0; p < IntStream.of(counts).reduce(1, (a, b) -> a * b); p++) {
      int layer = p / counts[0] / counts[1];
      double[] min = {p % counts[0], p / counts[0] % counts[1], layer};
      boolean even = Vectors.sum(min) % 2 == 0;
      int cells = even ? evenCells : oddCells;
      double[] max = DoubleStream.of(min).map(x -> x + 1).toArray();
      boxes.add(box(d, min, max, cells, cells, cells));
      diffusion.add(even ? 1 : jump);
    }
    return new Sample(d + "D, jump " + jump, boxes, diffusion, Multipliers.DUAL, UNCUT, 0);
  }

  /** Three soft fins, each one cell thick, on a box. Some of their rows are non-eliminable. */
  public static Sample narrowContact(int d) {
    List<Box> boxes =
        List.of(
            box(d, new double[] {0, 0, 0}, new double[] {1, 1, 2}, 4, 4, 5),
            box(d, new double[] {1, 0.3, 0}, new double[] {2, 0.45, 2}, 3, 1, 7),
            box(d, new double[] {1, 0.45, 0}, new double[] {2, 0.6, 2}, 4, 1, 6),
            box(d, new double[] {1, 0.6, 0}, new double[] {2, 0.75, 2}, 3, 1, 4));
    return new Sample(
        d + "D, narrow",
        boxes,
        List.of(1.0, 1e-2, 1e-3, 1e-2),
        Multipliers.DUAL,
        d == 2 ? 8 : 40,
        0);
  }

  public static void onOneAndThreeRanks(Consumer<Communicator> check) {
    for (int ranks : new int[] {1, 3}) {
      List<Boolean> unused =
          ThreadRanks.run(
              ranks,
              comm -> {
                check.accept(comm);
                return true;
              });
    }
  }

  /** Returns values in [-1, 1] that are 0 at the fixed unknowns, and do not depend on the ranks. */
  public static List<double[]> randomVector(MortarSystem system, long seed) {
    return system.locals().stream()
        .map(
            local -> {
              Random random = new Random(Keys.of(seed, local.subdomain()));
              return local.clearFixed(random.doubles(local.size(), -1, 1).toArray());
            })
        .toList();
  }

  /** Returns the trace of such a vector. */
  public static double[] randomTrace(TraceLayout trace, long seed) {
    List<double[]> values = randomVector(trace.system(), seed);
    return trace.of(i -> dof -> values.get(i)[dof]);
  }

  private static Box box(int d, double[] min, double[] max, int... cells) {
    return Box.uniform(
        Arrays.copyOf(min, d),
        Arrays.copyOf(max, d),
        Arrays.copyOf(cells, d),
        d == 2 ? Shape.QUAD : Shape.HEX);
  }

  private static ScalarField constant(double value) {
    return new Field((x, y) -> value, OptionalDouble.of(value));
  }

  private record Field(DoubleBinaryOperator ofXy, OptionalDouble constant) implements ScalarField {
    @Override
    public String origin() {
      return "field";
    }

    @Override
    public boolean mayJump() {
      return constant.isEmpty();
    }

    @Override
    public void evaluate(PointBatch points, double[] values) {
      for (int p = 0; p < points.count(); p++) {
        values[p] = ofXy.applyAsDouble(points.position(0)[p], points.position(1)[p]);
      }
    }
  }
}
