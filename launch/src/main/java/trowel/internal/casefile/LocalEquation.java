package trowel.internal.casefile;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.expression.Expression;
import trowel.internal.expression.Variable;
import trowel.internal.problem.BoundaryCondition;
import trowel.internal.problem.DiffusionTensor;
import trowel.internal.problem.ExactSolution;
import trowel.internal.problem.Material;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.InputException;

/** The equation in one zone of one part, where every name in a formula can be resolved. */
final class LocalEquation {
  private final EquationKind kind;
  private final int dimension;
  private final PartInfo part;
  private final double extent;
  private final Map<String, List<Expression>> given;
  private final List<Expression> diffusion;
  private final @Nullable Expression exact;

  /** The map {@code given} holds the formulas by key, as in {@link Coefficients}. */
  LocalEquation(
      EquationKind kind,
      int dimension,
      PartInfo part,
      double extent,
      Map<String, List<Expression>> given) {
    this.kind = kind;
    this.dimension = dimension;
    this.part = part;
    this.extent = extent;
    this.given = given;
    diffusion = given("diffusion", 1).stream().map(this::withIndices).toList();
    exact = given.containsKey("exact") ? formula("exact") : null;
  }

  List<BoundaryCondition> compile(List<BoundaryEntry> boundaries) {
    return boundaries.stream().map(entry -> entry.compile(this::boundaryField)).toList();
  }

  Material material(List<BoundaryCondition> boundaries) {
    Expression reaction = formula("reaction");
    Expression source =
        exact == null || given.containsKey("source") ? formula("source") : source(exact, reaction);
    return new Material(
        new DiffusionTensor(diffusion.stream().map(this::field).toList()),
        field(reaction),
        field(source),
        exact == null ? null : exact(exact),
        boundaries);
  }

  private ExactSolution exact(Expression u) {
    List<ScalarField> gradient =
        IntStream.range(0, dimension).mapToObj(axis -> field(u.derivative(axis))).toList();
    if (kind != EquationKind.BIHARMONIC) {
      return new ExactSolution(field(u), gradient);
    }
    return new ExactSolution(
        field(u),
        gradient,
        List.of(field(second(u, 0, 0)), field(second(u, 0, 1)), field(second(u, 1, 1))));
  }

  private static Expression second(Expression u, int axis, int other) {
    return u.derivative(axis).derivative(other);
  }

  private static Expression laplacian(Expression u) {
    return second(u, 0, 0).plus(second(u, 1, 1));
  }

  private Expression source(Expression u, Expression reaction) {
    Expression source =
        kind == EquationKind.BIHARMONIC ? laplacian(laplacian(u)) : diffusionOperator(u, reaction);
    return source.from(u.origin() + " (the source derived from it)");
  }

  /** Returns b u - div(a grad u), where a is the diffusion and b the reaction. */
  private Expression diffusionOperator(Expression u, Expression reaction) {
    Expression source = reaction.times(u);
    for (int axis = 0; axis < dimension; axis++) {
      source = source.minus(flux(u, axis).derivative(axis));
    }
    return source;
  }

  /** Returns one component of the flux a grad u. */
  private Expression flux(Expression u, int axis) {
    if (diffusion.size() == 1) {
      return diffusion.get(0).times(u.derivative(axis));
    }
    Expression sum = Expression.of(u.origin(), 0);
    for (int other = 0; other < dimension; other++) {
      int row = Math.max(axis, other);
      Expression entry = diffusion.get(row * (row + 1) / 2 + Math.min(axis, other));
      sum = sum.plus(entry.times(u.derivative(other)));
    }
    return sum;
  }

  private ScalarField boundaryField(Expression written) {
    Expression formula = withDiffusion(withIndices(written));
    if (!formula.uses(Variable.EXACT) && !formula.uses(Variable.EXACT_FLUX)) {
      return field(formula);
    }
    if (exact == null) {
      throw new InputException(
          written.origin() + ": there is no exact solution; give exact in [equation]");
    }
    Expression normalFlux = Expression.of(written.origin(), 0);
    for (int axis = 0; axis < dimension && formula.uses(Variable.EXACT_FLUX); axis++) {
      Expression normal = Expression.of(written.origin(), Variable.NORMAL.get(axis));
      normalFlux = normalFlux.plus(flux(exact, axis).times(normal));
    }
    return field(formula.with(Variable.EXACT, exact).with(Variable.EXACT_FLUX, normalFlux));
  }

  private Expression formula(String key) {
    return withDiffusion(withIndices(given(key, 0).get(0)));
  }

  /** Returns the formulas of a key, or a default: a plate has neither diffusion nor reaction. */
  private List<Expression> given(String key, double otherwise) {
    return given.getOrDefault(key, List.of(Expression.of(key, otherwise)));
  }

  private Expression withIndices(Expression formula) {
    if (formula.usesIndices() && part.indices().isEmpty()) {
      throw new InputException(
          "%s: i, j and k have no value in the part \"%s\", which is not of a [grid]; use x, y, z or a region"
              .formatted(formula.origin(), part.name()));
    }
    return formula.withIndices(part.indices());
  }

  private Expression withDiffusion(Expression formula) {
    if (formula.uses(Variable.DIFFUSION) && diffusion.size() > 1) {
      throw new InputException(
          "%s: diffusion is a matrix in the part \"%s\"; write out the entry that is meant"
              .formatted(formula.origin(), part.name()));
    }
    return formula.with(Variable.DIFFUSION, diffusion.get(0));
  }

  private ScalarField field(Expression formula) {
    return formula.field(extent);
  }
}
