package trowel.internal.problem;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A boundary entry: a condition, and the two tests that select its facets.
 *
 * @param origin where the user wrote it, as the prefix of messages
 * @param on physical groups, one of which a facet must be in; empty for any facet
 * @param where a field that must be nonzero at the centre of a facet; null for any facet
 */
public record BoundaryCondition(
    String origin, Set<String> on, @Nullable ScalarField where, Condition condition) {
  /** The same facets with another condition. */
  public BoundaryCondition with(Condition other) {
    return new BoundaryCondition(origin, on, where, other);
  }
}
