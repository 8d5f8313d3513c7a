package trowel.internal.mortar.settings;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import trowel.internal.expression.Expression;
import trowel.internal.expression.Variable;
import trowel.internal.problem.GroupNames;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.InputException;

/**
 * What the user says about some of the places where parts meet. A mortar segment follows the first
 * rule that matches it.
 *
 * @param origin where the user wrote it, to open a message
 * @param between two names of parts, files or groups of cells; empty for any two parts
 * @param where selects the segments at whose centre it is not zero; null selects all
 * @param gap the widest gap or overlap to join, in the model's units; empty to let the geometry
 *     decide
 * @param conductance gives the flux for each unit of the jump, from the size of the model; null for
 *     a perfect bond
 */
public record InterfaceRule(
    String origin,
    List<String> between,
    @Nullable Expression where,
    boolean joined,
    OptionalDouble gap,
    @Nullable DoubleFunction<ScalarField> conductance) {

  /** A rule without a conductance. */
  public InterfaceRule(
      String origin,
      List<String> between,
      @Nullable Expression where,
      boolean joined,
      OptionalDouble gap) {
    this(origin, between, where, joined, gap, null);
  }

  /** Refuses names that the model does not have. */
  public void check(int dimension, List<PartInfo> parts) {
    Set<String> known = between.isEmpty() ? Set.of() : GroupNames.ofRegions(parts);
    between.forEach(name -> GroupNames.requireRegion(origin + ".between", name, known));
    if (dimension == 2 && where != null && (where.uses(Variable.Z) || where.uses(Variable.NZ))) {
      throw new InputException(
          where.origin() + ": the parts are 2D, so there is no z; use x and y");
    }
  }

  /** Whether it names some cells of one part and some of the other, which may be the same part. */
  public boolean concerns(PartInfo a, PartInfo b) {
    if (between.isEmpty()) {
      return !a.name().equals(b.name());
    }
    return (has(a, between.get(0)) && has(b, between.get(1)))
        || (has(a, between.get(1)) && has(b, between.get(0)));
  }

  /** Whether it may concern a part and some other. */
  public boolean concerns(PartInfo part) {
    return between.isEmpty() || has(part, between.get(0)) || has(part, between.get(1));
  }

  /** Whether it names two zones of cells, of two parts that it concerns. */
  public boolean names(PartInfo a, int zone, PartInfo b, int otherZone) {
    return between.isEmpty()
        || (isIn(a, zone, between.get(0)) && isIn(b, otherZone, between.get(1)))
        || (isIn(a, zone, between.get(1)) && isIn(b, otherZone, between.get(0)));
  }

  private static boolean has(PartInfo part, String name) {
    return part.names().contains(name)
        || part.zones().cells().stream().anyMatch(groups -> groups.contains(name));
  }

  private static boolean isIn(PartInfo part, int zone, String name) {
    return part.names().contains(name) || part.zones().cells().get(zone).contains(name);
  }
}
