package trowel.internal.flow;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import trowel.internal.expression.Expression;
import trowel.internal.problem.Boundary;
import trowel.internal.problem.Condition;
import trowel.internal.problem.Diffusion;
import trowel.internal.problem.Field;
import trowel.internal.problem.Material;
import trowel.internal.problem.Names;
import trowel.internal.problem.Part;
import trowel.internal.problem.Physics;
import trowel.internal.util.InputException;

/**
 * What is factorized: the Laplacian, with no flux through any boundary. The boundary entries only
 * pick out the profiles.
 *
 * @param extent of the model
 */
public record Laplace(List<Entry> entries, double extent) implements Physics {
  /** The facets of a profile, as in {@link Boundary}. */
  public record Entry(Label label, Set<String> on, Optional<Expression> where) {}

  @Override
  public void check(int dimension, List<Part> parts) {
    if (dimension != 2) {
      throw new InputException(
          "part \"%s\" is 3D, and potential flow is solved in the plane only; give a 2D mesh"
              .formatted(parts.get(0).name()));
    }
    for (Entry entry : entries) {
      Names.requireFacetGroups(
          entry.label.origin() + ".on", entry.on, parts, "where, as in where = \"x^2 + y^2 < 4\"");
    }
  }

  @Override
  public Physics atScale(double size) {
    return new Laplace(entries, size);
  }

  @Override
  public Material material(int dimension, Part part, int zone) {
    return new Material(
        new Diffusion(List.of(constant(1))),
        constant(0),
        constant(0),
        null,
        entries.stream().map(this::boundary).toList());
  }

  private Boundary boundary(Entry entry) {
    return new Boundary(
        entry.label.origin(),
        entry.on,
        entry.where.map(test -> test.field(extent)).orElse(null),
        new Condition.Neumann(constant(0)));
  }

  private Field constant(double value) {
    return Expression.of("equation", value).field(extent);
  }
}
