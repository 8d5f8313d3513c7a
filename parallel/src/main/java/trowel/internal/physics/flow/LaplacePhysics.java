package trowel.internal.physics.flow;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import trowel.internal.expression.Expression;
import trowel.internal.problem.BoundaryCondition;
import trowel.internal.problem.Condition;
import trowel.internal.problem.DiffusionTensor;
import trowel.internal.problem.GroupNames;
import trowel.internal.problem.Material;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.Physics;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.InputException;

/**
 * The operator that is factorized: the Laplacian with homogeneous Neumann conditions. The boundary
 * entries only pick out the profiles.
 *
 * @param extent the size of the model
 */
public record LaplacePhysics(List<Entry> entries, double extent) implements Physics {
  /** The facets of a profile, as in {@link BoundaryCondition}. */
  public record Entry(ProfileLabel label, Set<String> on, Optional<Expression> where) {}

  @Override
  public void check(int dimension, List<PartInfo> parts) {
    if (dimension != 2) {
      throw new InputException(
          "part \"%s\" is 3D, and potential flow is solved in the plane only; give a 2D mesh"
              .formatted(parts.get(0).name()));
    }
    Set<String> groups = GroupNames.ofBoundaries(parts);
    for (Entry entry : entries) {
      GroupNames.requireFacetGroups(
          entry.label.origin() + ".on", entry.on, groups, "where, as in where = \"x^2 + y^2 < 4\"");
    }
  }

  @Override
  public Physics atScale(double size) {
    return new LaplacePhysics(entries, size);
  }

  @Override
  public Material material(int dimension, PartInfo part, int zone) {
    return new Material(
        new DiffusionTensor(List.of(constant(1))),
        constant(0),
        constant(0),
        null,
        entries.stream().map(this::boundary).toList());
  }

  private BoundaryCondition boundary(Entry entry) {
    return new BoundaryCondition(
        entry.label.origin(),
        entry.on,
        entry.where.map(test -> test.field(extent)).orElse(null),
        new Condition.Neumann(constant(0)));
  }

  private ScalarField constant(double value) {
    return Expression.of("equation", value).field(extent);
  }
}
