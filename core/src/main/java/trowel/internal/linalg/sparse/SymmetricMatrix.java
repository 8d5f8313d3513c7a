package trowel.internal.linalg.sparse;

import java.util.Arrays;
import trowel.internal.util.Doubles;
import trowel.internal.util.Ints;

/** A sparse symmetric matrix: one value for each entry of its pattern. */
public record SymmetricMatrix(SparsityPattern pattern, double[] values) {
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

  /** Returns the sum of absolute values in each row of the block of some unknowns. */
  public double[] absoluteSums(int[] some) {
    int[] place = places(some);
    int[] start = pattern.start();
    int[] columns = pattern.columns();
    double[] sums = new double[some.length];
    for (int k = 0; k < some.length; k++) {
      for (int p = start[some[k]], end = start[some[k] + 1]; p < end; p++) {
        int other = place[columns[p]] - 1;
        if (other >= 0) {
          sums[other] += Math.abs(values[p]);
          sums[k] += other == k ? 0 : Math.abs(values[p]);
        }
      }
    }
    return sums;
  }

  /** The rows and columns of some unknowns, which are ascending. */
  public SymmetricMatrix block(int[] some) {
    if (some.length == size()) {
      return this;
    }
    int[] place = places(some);
    int[] start = new int[some.length + 1];
    Ints columns = new Ints();
    Doubles entries = new Doubles();
    for (int k = 0; k < some.length; k++) {
      for (int p = pattern.start()[some[k]]; p < pattern.start()[some[k] + 1]; p++) {
        if (place[pattern.columns()[p]] > 0) {
          columns.add(place[pattern.columns()[p]] - 1);
          entries.add(values[p]);
        }
      }
      start[k + 1] = columns.size();
    }
    return new SymmetricMatrix(new SparsityPattern(start, columns.toArray()), entries.toArray());
  }

  /** Returns the block diagonal matrix of this one and another. */
  public SymmetricMatrix followedBy(SymmetricMatrix other) {
    int n = size();
    int entries = pattern.start()[n];
    int more = other.pattern.start()[other.size()];
    int[] start = Arrays.copyOf(pattern.start(), n + other.size() + 1);
    int[] columns = Arrays.copyOf(pattern.columns(), entries + more);
    double[] both = Arrays.copyOf(values, entries + more);
    for (int row = 1; row <= other.size(); row++) {
      start[n + row] = entries + other.pattern.start()[row];
    }
    for (int p = 0; p < more; p++) {
      columns[entries + p] = n + other.pattern.columns()[p];
    }
    System.arraycopy(other.values, 0, both, entries, more);
    return new SymmetricMatrix(new SparsityPattern(start, columns), both);
  }

  /** Returns each unknown's place among some, counted from 1, or 0 if it is not among them. */
  private int[] places(int[] some) {
    int[] place = new int[size()];
    for (int k = 0; k < some.length; k++) {
      place[some[k]] = k + 1;
    }
    return place;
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
      return new SymmetricMatrix(new SparsityPattern(rows.start(), rows.index()), rows.values());
    }
  }
}
