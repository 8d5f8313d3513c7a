package trowel.internal.element;

import trowel.internal.linalg.Dense;
import java.util.ArrayList;
import java.util.List;
import trowel.internal.mesh.Shape;

/**
 * The vertex functions at the points of a rule: a row for each function, a column for each point.
 *
 * @param derivatives along each reference axis
 */
public record Tabulation(Quadrature rule, Dense values, List<Dense> derivatives) {
  public static Tabulation of(Shape shape, int degree) {
    Quadrature rule = Quadrature.of(shape, degree);
    Dense values = new Dense(shape.vertices(), rule.count());
    List<Dense> derivatives = new ArrayList<>();
    for (int axis = 0; axis < shape.dimension(); axis++) {
      derivatives.add(new Dense(shape.vertices(), rule.count()));
    }
    for (int q = 0; q < rule.count(); q++) {
      for (int v = 0; v < shape.vertices(); v++) {
        values.set(v, q, Lagrange.value(shape, v, rule.points()[q]));
        for (int axis = 0; axis < shape.dimension(); axis++) {
          derivatives.get(axis).set(v, q, Lagrange.derivative(shape, v, axis, rule.points()[q]));
        }
      }
    }
    return new Tabulation(rule, values, derivatives);
  }

  public Shape shape() {
    return rule.shape();
  }
}
