package trowel.internal.linalg;

/** A dense matrix, stored by columns. Either size may be zero. */
public record Dense(int rows, int columns, double[] values) {
  public Dense {
    if (rows < 0 || columns < 0 || values.length != (long) rows * columns) {
      throw new IllegalArgumentException(values.length + " values for " + rows + " x " + columns);
    }
  }

  /** A matrix of zeros. */
  public Dense(int rows, int columns) {
    this(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  public static Dense identity(int n) {
    Dense identity = new Dense(n, n);
    for (int i = 0; i < n; i++) {
      identity.set(i, i, 1);
    }
    return identity;
  }

  public double get(int i, int j) {
    return values[i + j * rows];
  }

  public void set(int i, int j, double value) {
    values[i + j * rows] = value;
  }

  public void add(int i, int j, double value) {
    values[i + j * rows] += value;
  }

  /** A B. */
  public Dense times(Dense b) {
    return product(false, rows, columns, b);
  }

  /** A' B. */
  public Dense transposeTimes(Dense b) {
    return product(true, columns, rows, b);
  }

  public Dense transposed() {
    Dense result = new Dense(columns, rows);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        result.set(j, i, get(i, j));
      }
    }
    return result;
  }

  /** A + B. */
  public Dense plus(Dense b) {
    requireFit(rows == b.rows && columns == b.columns, b);
    double[] sum = values.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += b.values[i];
    }
    return new Dense(rows, columns, sum);
  }

  /** y = alpha A x + beta y. */
  public void multiply(double alpha, double[] x, int xo, double beta, double[] y, int yo) {
    Blas.gemv(false, rows, columns, alpha, values, 0, rows, x, xo, beta, y, yo);
  }

  /** y = alpha A' x + beta y. */
  public void multiplyTransposed(double alpha, double[] x, int xo, double beta, double[] y, int yo) {
    Blas.gemv(true, rows, columns, alpha, values, 0, rows, x, xo, beta, y, yo);
  }

  private Dense product(boolean transposed, int m, int k, Dense b) {
    requireFit(k == b.rows, b);
    Dense c = new Dense(m, b.columns);
    Blas.gemm(transposed, false, m, b.columns, k, 1, values, 0, rows, b.values, 0, k, 0, c.values, 0, m);
    return c;
  }

  private void requireFit(boolean fits, Dense b) {
    if (!fits) {
      throw new IllegalArgumentException(
          rows + " x " + columns + " does not fit " + b.rows + " x " + b.columns);
    }
  }
}
