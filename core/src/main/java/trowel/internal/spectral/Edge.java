package trowel.internal.spectral;

import java.util.List;

/**
 * A side of a rectangle.
 *
 * @param axis to which it is normal
 * @param end 0 for the lower of the two such sides, 1 for the upper
 */
public record Edge(int axis, int end) {
  public static final List<Edge> ALL =
      List.of(new Edge(0, 0), new Edge(0, 1), new Edge(1, 0), new Edge(1, 1));

  /** The axis along it. */
  public int along() {
    return 1 - axis;
  }

  /** The outward normal's component on its axis. */
  public int outward() {
    return 2 * end - 1;
  }

  public Edge opposite() {
    return new Edge(axis, 1 - end);
  }

  /** The corner at its lower end, 0, or its upper one. */
  public Corner corner(int at) {
    return axis == 0 ? new Corner(end, at) : new Corner(at, end);
  }
}
