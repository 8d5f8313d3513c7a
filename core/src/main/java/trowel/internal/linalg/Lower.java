package trowel.internal.linalg;

/** The lower triangle of a symmetric matrix, by columns that begin a stride apart. */
public record Lower(double[] values, int size, int stride) {
  /** For i ≥ j. */
  public double get(int i, int j) {
    return values[i + j * stride];
  }

  /** For i ≥ j. */
  public void add(int i, int j, double value) {
    values[i + j * stride] += value;
  }
}
