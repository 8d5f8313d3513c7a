package trowel.internal.element;

import java.util.ArrayList;
import java.util.List;
import trowel.internal.linalg.Dense;
import trowel.internal.mesh.Shape;

/**
 * The {@link Lagrange} functions at the points of a rule: a row for each function, a column for
 * each point.
 *
 * @param derivatives along each reference axis
 */
public record Tabulation(Quadrature rule, Dense values, List<Dense> derivatives) {
  public static Tabulation of(Shape shape, int degree, boolean bubbles) {
    Quadrature rule = Quadrature.of(shape, degree);
    int count = Lagrange.count(shape, bubbles);
    Dense values = new Dense(count, rule.count());
    List<Dense> derivatives = new ArrayList<>();
    for (int axis = 0; axis < shape.dimension(); axis++) {
      derivatives.add(new Dense(count, rule.count()));
    }
    for (int q = 0; q < rule.count(); q++) {
      for (int i = 0; i < count; i++) {
        values.set(i, q, Lagrange.value(shape, i, rule.points()[q]));
        for (int axis = 0; axis < shape.dimension(); axis++) {
          derivatives.get(axis).set(i, q, Lagrange.derivative(shape, i, axis, rule.points()[q]));
        }
      }
    }
    return new Tabulation(rule, values, derivatives);
  }

  public Shape shape() {
    return rule.shape();
  }

  /** The number of functions. */
  public int count() {
    return values.rows();
  }
}
