package trowel.internal.linalg;

import java.util.Arrays;

/** A sparse symmetric matrix: one value for each entry of its pattern. */
public record SymmetricMatrix(Pattern pattern, double[] values) {
  public int size() {
    return pattern.size();
  }

  /** y = A x. */
  public void multiply(double[] x, double[] y) {
    int[] start = pattern.start();
    int[] columns = pattern.columns();
    double[] a = values;
    for (int i = 0, n = size(); i < n; i++) {
      int diagonal = start[i + 1] - 1;
      double xi = x[i];
      double sum = values[diagonal] * xi;
      for (int p = start[i]; p < diagonal; p++) {
        int j = columns[p];
        sum += a[p] * x[j];
        y[j] += a[p] * xi;
      }
      y[i] = sum;
    }
  }

  public double[] diagonal() {
    double[] diagonal = new double[size()];
    Arrays.setAll(diagonal, i -> values[pattern.start()[i + 1] - 1]);
    return diagonal;
  }

  /** Collects entries in any order. Repeats are summed in the order in which they were added. */
  public static final class Builder {
    private final SparseMatrix.Builder lower;

    public Builder(int size) {
      lower = new SparseMatrix.Builder(size, size);
      for (int i = 0; i < size; i++) {
        lower.add(i, i, 0);
      }
    }

    /** Adds to the one entry that stands both at (i, j) and at (j, i). */
    public void add(int i, int j, double value) {
      lower.add(Math.max(i, j), Math.min(i, j), value);
    }

    public SymmetricMatrix build() {
      SparseMatrix rows = lower.build();
      return new SymmetricMatrix(new Pattern(rows.start(), rows.index()), rows.values());
    }
  }
}
