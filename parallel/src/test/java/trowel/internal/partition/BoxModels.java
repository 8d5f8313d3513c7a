package trowel.internal.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import trowel.internal.comm.Communicator;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.generate.Box;
import trowel.internal.problem.BoundaryCondition;
import trowel.internal.problem.Condition;
import trowel.internal.problem.DiffusionTensor;
import trowel.internal.problem.Material;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.PartSource;
import trowel.internal.problem.Physics;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;
import trowel.internal.solver.SolverSettings;

/** A row of unit squares or cubes along x. Part p has cells[p] cells along each axis. */
public record BoxModels(Shape shape, FiniteElement element, int... cells) {
  /** A limit on the cells of a subdomain that leaves every part whole. */
  public static final int UNCUT = 1_000_000;

  /** The same equation in all parts. */
  public record Equation(
      ScalarField diffusion,
      ScalarField reaction,
      ScalarField source,
      List<BoundaryCondition> boundaries)
      implements Physics {
    /** -div grad u = source, with no flux through the boundary. */
    public static Equation insulated(ScalarField source) {
      return new Equation(constant(1), constant(0), source, List.of());
    }

    @Override
    public void check(int dimension, List<PartInfo> parts) {}

    @Override
    public Material material(int dimension, PartInfo part, int zone) {
      return new Material(
          new DiffusionTensor(List.of(diffusion)), reaction, source, null, boundaries);
    }
  }

  /** Collective. */
  public Partition partition(Physics physics, int subdomainCells, Communicator comm) {
    int d = shape.dimension();
    List<PartSource> parts = new ArrayList<>();
    for (int p = 0; p < cells.length; p++) {
      int[] counts = new int[d];
      Arrays.fill(counts, cells[p]);
      double[] min = Arrays.copyOf(new double[] {p, 0, 0}, d);
      double[] max = Arrays.copyOf(new double[] {p + 1, 1, 1}, d);
      parts.add(
          new PartSource.FromBox("box", "p" + p, List.of(), Box.uniform(min, max, counts, shape)));
    }
    var solver =
        new SolverSettings(
            SolverSettings.DEFAULT.ofMethod(), 1e-8, 1, OptionalInt.of(subdomainCells));
    return Partitioner.of(parts, 0, 0, element, Map.of(), physics, solver, false, comm);
  }

  /** A condition on the facets where a field is not zero. */
  public static BoundaryCondition where(ScalarField test, Condition condition) {
    return new BoundaryCondition("entry", Set.of(), test, condition);
  }

  public static ScalarField constant(double value) {
    return new Field(x -> value, OptionalDouble.of(value), false);
  }

  /** A continuous function of x, y and z. */
  public static ScalarField smooth(ToDoubleFunction<double[]> function) {
    return new Field(function, OptionalDouble.empty(), false);
  }

  public static ScalarField piecewise(ToDoubleFunction<double[]> function) {
    return new Field(function, OptionalDouble.empty(), true);
  }

  private record Field(
      ToDoubleFunction<double[]> function, OptionalDouble constant, boolean mayJump)
      implements ScalarField {
    @Override
    public String origin() {
      return "field";
    }

    @Override
    public void evaluate(PointBatch points, double[] values) {
      double[] x = new double[3];
      for (int p = 0; p < points.count(); p++) {
        for (int axis = 0; axis < 3; axis++) {
          x[axis] = points.position(axis)[p];
        }
        values[p] = function.applyAsDouble(x);
      }
    }
  }
}
