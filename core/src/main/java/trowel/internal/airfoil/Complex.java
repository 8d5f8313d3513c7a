package trowel.internal.airfoil;

/** A point or a vector of the plane. */
public record Complex(double x, double y) {
  public static final Complex ONE = new Complex(1, 0);

  public static Complex polar(double length, double angle) {
    return new Complex(length * Math.cos(angle), length * Math.sin(angle));
  }

  public static Complex vertex(Mesh mesh, int vertex) {
    return new Complex(mesh.coordinates()[2 * vertex], mesh.coordinates()[2 * vertex + 1]);
  }

  public Complex plus(Complex other) { return new Complex(x + other.x, y + other.y); }

  public Complex minus(Complex other) { return new Complex(x - other.x, y - other.y); }

  public Complex times(double factor) { return new Complex(factor * x, factor * y); }

  public Complex times(Complex other) {
    return new Complex(x * other.x - y * other.y, x * other.y + y * other.x);
  }

  public Complex over(Complex other) {
    return new Complex(dot(other), other.cross(this)).times(1 / other.dot(other));
  }

  /** So far along the way to another. */
  public Complex towards(Complex other, double fraction) {
    return plus(other.minus(this).times(fraction));
  }

  public double dot(Complex other) { return x * other.x + y * other.y; }

  public double cross(Complex other) { return x * other.y - y * other.x; }

  public double abs() { return Math.sqrt(dot(this)); }

  public double distance(Complex other) { return minus(other).abs(); }

  /** From -pi to pi. */
  public double arg() { return Math.atan2(y, x); }

  /** The root in the right half of the plane. */
  public Complex sqrt() { return polar(Math.sqrt(abs()), arg() / 2); }

  public double[] coordinates() { return new double[] {x, y}; }
}
