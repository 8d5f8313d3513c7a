package trowel.internal.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import trowel.internal.mesh.Skin;

/** How much of each facet of a skin lies against other parts. */
public final class Coverage {
  /**
   * Quadrature on a part of a facet.
   *
   * @param basis the facet's vertex functions at each point in turn
   */
  public record Rule(double[] weights, double[] basis) {}

  private final double[] fraction;
  private final double[] slack;
  private final int[] claims;
  private final Map<Integer, List<Rule>> rules = new HashMap<>();

  public Coverage(Skin skin) {
    fraction = new double[skin.count()];
    slack = new double[skin.count()];
    claims = new int[skin.count()];
  }

  /**
   * Records that one interface covers a fraction of a facet.
   *
   * @param uncertainty of that fraction
   * @param covered a rule on the covered part, or null if that is all of the facet
   */
  public void claim(int facet, double part, double uncertainty, @Nullable Rule covered) {
    fraction[facet] += covered == null ? Math.max(part, 1) : part;
    slack[facet] = Math.max(slack[facet], uncertainty);
    claims[facet]++;
    if (covered != null) {
      rules.computeIfAbsent(facet, unused -> new ArrayList<>()).add(covered);
    }
  }

  /** The number of interfaces on a facet. */
  public int claims(int facet) {
    return claims[facet];
  }

  public double fraction(int facet) {
    return fraction[facet];
  }

  /** Whether more of a facet is bare than the geometry leaves in doubt. */
  public boolean isExposed(int facet) {
    return fraction[facet] < 1 - slack[facet];
  }

  List<Rule> covered(int facet) {
    return rules.getOrDefault(facet, List.of());
  }
}
