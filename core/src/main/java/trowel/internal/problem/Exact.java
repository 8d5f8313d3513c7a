package trowel.internal.problem;

import java.util.List;

/**
 * A known solution and its gradient, one field per axis.
 *
 * @param hessian the derivatives by xx, xy and yy, for a plate alone
 */
public record Exact(Field value, List<Field> gradient, List<Field> hessian) {
  public Exact(Field value, List<Field> gradient) {
    this(value, gradient, List.of());
  }
}
