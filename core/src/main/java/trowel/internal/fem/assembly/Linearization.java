package trowel.internal.fem.assembly;

import static java.util.Objects.requireNonNull;

import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import trowel.internal.fem.element.CellBatch;
import trowel.internal.fem.space.FacetTrace;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.krylov.Vectors;
import trowel.internal.problem.ComputedField;
import trowel.internal.problem.Condition;
import trowel.internal.problem.ConstantField;
import trowel.internal.problem.DiffusionTensor;
import trowel.internal.problem.FieldSum;
import trowel.internal.problem.Material;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.Select;

/** Evaluates data that read u for one finite element function, on one subdomain. */
public record Linearization(FunctionSpace space, double[] u) {
  /** The step of a difference quotient, relative to the size of u. */
  private static final double STEP = 1e-7;

  /** Returns the material with u in all its data. */
  public Material of(Material material) {
    return of(material, at(material.reaction()), at(material.source()), this::at);
  }

  /**
   * Returns the material of a symmetric matrix near the Jacobian at u. It has the derivatives of
   * the sinks, where they grow with u, and leaves out that of the diffusion.
   *
   * @param storage the capacity, which is multiplied by the rate and added to the reaction
   */
  public Material jacobian(Material material, ScalarField storage, double rate) {
    ScalarField b = material.reaction();
    ScalarField f = material.source();
    ScalarField sink =
        !b.readsSolution() && !f.readsSolution()
            ? b
            : growth(
                f,
                (points, values) -> {
                  double[] source = sample(f, points);
                  b.evaluate(points, values);
                  for (int p = 0; p < points.count(); p++) {
                    values[p] = values[p] * points.solution()[p] - source[p];
                  }
                });
    return of(
        material,
        rate == 0 ? sink : FieldSum.of(sink, rate, at(storage)),
        new ConstantField(f.origin(), 0),
        this::transfer);
  }

  /** Returns u as a field. */
  public ScalarField field() {
    return new ComputedField("the solution", false, this::interpolate);
  }

  private void interpolate(PointBatch points, double[] values) {
    if (points.site() instanceof OuterFacets.OnFacet on) {
      FacetTrace trace = space.trace(on.facet());
      double[] own = Select.at(u, trace.dofs());
      for (int p = 0; p < points.count(); p++) {
        values[p] =
            Vectors.dot(
                trace.values(on.basis(), (on.first() + p) * trace.shape().vertices()),
                own,
                0,
                own.length);
      }
      return;
    }
    CellBatch batch = (CellBatch) requireNonNull(points.site());
    int n = batch.size();
    double[] nodal = new double[n * batch.table().count()];
    int[] start = space.dofs().start();
    int[] dofs = space.dofs().items();
    for (int c = 0; c < n; c++) {
      int cell = batch.cells()[c];
      double[] own = space.isPlain() ? null : space.coefficients(cell, u);
      for (int k = 0, count = own == null ? start[cell + 1] - start[cell] : own.length;
          k < count;
          k++) {
        nodal[k * n + c] = own == null ? u[dofs[start[cell] + k]] : own[k];
      }
    }
    batch.combine(nodal, batch.table().values(), batch.table().rule().count(), values);
  }

  private Material of(
      Material material,
      ScalarField reaction,
      ScalarField source,
      UnaryOperator<Condition> change) {
    boolean varies =
        material.boundaries().stream().anyMatch(entry -> readsSolution(entry.condition()));
    return new Material(
        new DiffusionTensor(material.diffusion().entries().stream().map(this::at).toList()),
        reaction,
        source,
        material.exact(),
        varies
            ? material.boundaries().stream()
                .map(
                    entry ->
                        readsSolution(entry.condition())
                            ? entry.with(change.apply(entry.condition()))
                            : entry)
                .toList()
            : material.boundaries(),
        material.weight());
  }

  private static boolean readsSolution(Condition condition) {
    return condition instanceof Condition.Robin robin
        ? robin.coefficient().readsSolution()
            || robin.ambient().readsSolution()
            || robin.inflow().readsSolution()
        : condition instanceof Condition.Neumann neumann && neumann.inflow().readsSolution();
  }

  private Condition at(Condition condition) {
    return condition instanceof Condition.Robin robin
        ? new Condition.Robin(at(robin.coefficient()), at(robin.ambient()), at(robin.inflow()))
        : new Condition.Neumann(at(((Condition.Neumann) condition).inflow()));
  }

  private ScalarField at(ScalarField field) {
    return field.readsSolution() ? bound(field, field::evaluate) : field;
  }

  /** Returns the Robin condition whose coefficient is the derivative of the outflow. */
  private Condition transfer(Condition condition) {
    Condition.Robin robin =
        condition instanceof Condition.Robin given
            ? given
            : Condition.Robin.of((Condition.Neumann) condition);
    ScalarField slope =
        growth(
            robin.inflow(),
            (points, values) -> {
              double[] ambient = sample(robin.ambient(), points);
              double[] inflow = sample(robin.inflow(), points);
              robin.coefficient().evaluate(points, values);
              for (int p = 0; p < points.count(); p++) {
                values[p] = values[p] * (points.solution()[p] - ambient[p]) - inflow[p];
              }
            });
    return new Condition.Robin(slope, new ConstantField(slope.origin(), 0));
  }

  /**
   * The derivative by u where it is positive, and else 0. It is a forward difference, which is
   * positive even where a power of u starts from 0.
   */
  private ScalarField growth(ScalarField named, BiConsumer<PointBatch, double[]> formula) {
    return bound(
        named,
        (points, values) -> {
          double[] at = points.solution();
          double[] before = new double[points.count()];
          double[] step = new double[points.count()];
          formula.accept(points, before);
          for (int p = 0; p < step.length; p++) {
            step[p] = STEP * (1 + Math.abs(at[p]));
            at[p] += step[p];
          }
          formula.accept(points, values);
          for (int p = 0; p < step.length; p++) {
            double slope = (values[p] - before[p]) / step[p];
            values[p] = slope > 0 && Double.isFinite(slope) ? slope : 0;
          }
        });
  }

  private static double[] sample(ScalarField field, PointBatch points) {
    double[] values = new double[points.count()];
    field.evaluate(points, values);
    return values;
  }

  private ScalarField bound(ScalarField named, BiConsumer<PointBatch, double[]> formula) {
    return new ComputedField(
        named.origin(),
        true,
        (points, values) -> {
          interpolate(points, points.solution());
          formula.accept(points, values);
        });
  }
}
