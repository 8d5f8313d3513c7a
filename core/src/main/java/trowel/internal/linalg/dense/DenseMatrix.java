package trowel.internal.linalg.dense;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** A dense matrix, stored by columns. Either size may be zero. */
public record DenseMatrix(int rows, int columns, double[] values) {
  public DenseMatrix {
    if (rows < 0 || columns < 0 || values.length != (long) rows * columns) {
      throw new IllegalArgumentException(values.length + " values for " + rows + " x " + columns);
    }
  }

  /** A matrix of zeros. */
  public DenseMatrix(int rows, int columns) {
    this(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  public static DenseMatrix identity(int n) {
    DenseMatrix identity = new DenseMatrix(n, n);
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

  /** A += alpha B. */
  public void add(double alpha, DenseMatrix b) {
    requireFit(rows == b.rows && columns == b.columns, b);
    for (int i = 0; i < values.length; i++) {
      values[i] += alpha * b.values[i];
    }
  }

  /** A B. */
  public DenseMatrix times(DenseMatrix b) {
    return product(false, rows, columns, b);
  }

  /** A' B. */
  public DenseMatrix transposeTimes(DenseMatrix b) {
    return product(true, columns, rows, b);
  }

  public DenseMatrix transposed() {
    DenseMatrix result = new DenseMatrix(columns, rows);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        result.set(j, i, get(i, j));
      }
    }
    return result;
  }

  /** A + B. */
  public DenseMatrix plus(DenseMatrix b) {
    DenseMatrix sum = copy();
    sum.add(1, b);
    return sum;
  }

  /** y = alpha A x + beta y. */
  public void multiply(double alpha, double[] x, int xo, double beta, double[] y, int yo) {
    Blas.gemv(false, rows, columns, alpha, values, 0, rows, x, xo, beta, y, yo);
  }

  /** y = alpha A' x + beta y. */
  public void multiplyTransposed(
      double alpha, double[] x, int xo, double beta, double[] y, int yo) {
    Blas.gemv(true, rows, columns, alpha, values, 0, rows, x, xo, beta, y, yo);
  }

  private DenseMatrix product(boolean transposed, int m, int k, DenseMatrix b) {
    requireFit(k == b.rows, b);
    DenseMatrix c = new DenseMatrix(m, b.columns);
    Blas.gemm(
        transposed, false, m, b.columns, k, 1, values, 0, rows, b.values, 0, k, 0, c.values, 0, m);
    return c;
  }

  private void requireFit(boolean fits, DenseMatrix b) {
    if (!fits) {
      throw new IllegalArgumentException(
          rows + " x " + columns + " does not fit " + b.rows + " x " + b.columns);
    }
  }

  /** The entries in some rows and columns. */
  public DenseMatrix block(int[] someRows, int[] someColumns) {
    DenseMatrix block = new DenseMatrix(someRows.length, someColumns.length);
    for (int j = 0; j < someColumns.length; j++) {
      for (int i = 0; i < someRows.length; i++) {
        block.set(i, j, get(someRows[i], someColumns[j]));
      }
    }
    return block;
  }

  /** Some consecutive rows and columns. */
  public DenseMatrix range(int firstRow, int rowCount, int firstColumn, int columnCount) {
    DenseMatrix block = new DenseMatrix(rowCount, columnCount);
    for (int j = 0; j < columnCount; j++) {
      System.arraycopy(
          values, firstRow + (firstColumn + j) * rows, block.values, j * rowCount, rowCount);
    }
    return block;
  }

  /** A += B' C. */
  public void addTransposeTimes(DenseMatrix b, DenseMatrix c) {
    requireFit(b.columns == rows && c.columns == columns && b.rows == c.rows, c);
    Blas.gemm(
        true, false, rows, columns, b.rows, 1, b.values, 0, b.rows, c.values, 0, c.rows, 1, values,
        0, rows);
  }

  /** A^-1 B, by LU factorization with row pivoting. It is all NaN if A is singular. */
  public DenseMatrix solve(DenseMatrix b) {
    requireFit(rows == columns && rows == b.rows, b);
    DenseMatrix x = b.copy();
    if (!Blas.gesv(rows, b.columns, values.clone(), x.values)) {
      Arrays.fill(x.values, Double.NaN);
    }
    return x;
  }

  public DenseMatrix inverse() {
    return solve(identity(rows));
  }

  /** Replaces a symmetric matrix by its eigenvectors, and returns the eigenvalues, ascending. */
  public double[] diagonalize() {
    double[] eigenvalues = new double[rows];
    if (!Blas.syev(values, eigenvalues)) {
      throw new ArithmeticException("the eigenvalues of a symmetric matrix did not converge");
    }
    return eigenvalues;
  }

  /**
   * Returns the orthonormal eigenvectors of a symmetric matrix whose eigenvalues exceed a bound.
   */
  public DenseMatrix eigenvectorsAbove(double bound) {
    double[] rest = values.clone();
    for (int k = 0; k < rest.length; k++) {
      rest[k] = (k % (rows + 1) == 0 ? bound : 0) - rest[k];
    }
    if (Blas.potrf(rows, rest, 0, rows) < 0) {
      return new DenseMatrix(rows, 0); // bound I - A is positive definite, which is quick to see
    }
    double[] vectors = new double[values.length];
    double[] eigenvalues = new double[rows];
    if (!Blas.syevr(values.clone(), eigenvalues, vectors)) {
      throw new ArithmeticException("the eigenvalues of a symmetric matrix did not converge");
    }
    int below = (int) DoubleStream.of(eigenvalues).filter(value -> value <= bound).count();
    return new DenseMatrix(
        rows, rows - below, Arrays.copyOfRange(vectors, rows * below, vectors.length));
  }

  /** The entries in some rows. */
  public DenseMatrix rowsAt(int[] someRows) {
    return block(someRows, IntStream.range(0, columns).toArray());
  }

  /** Adds a square matrix to the entries in some rows and the same columns. */
  public void addAt(int[] places, DenseMatrix b) {
    double[] from = b.values;
    double[] to = values;
    for (int j = 0, at = 0; j < places.length; j++) {
      int column = places[j] * rows;
      for (int place : places) {
        to[column + place] += from[at++];
      }
    }
  }

  public void encode(Encoder out) {
    out.putInt(rows).putInt(columns).putDoubles(values);
  }

  public static DenseMatrix decode(Decoder in) {
    return new DenseMatrix(in.getInt(), in.getInt(), in.getDoubles());
  }

  public double[] column(int j) {
    return Arrays.copyOfRange(values, j * rows, (j + 1) * rows);
  }

  public DenseMatrix copy() {
    return new DenseMatrix(rows, columns, values.clone());
  }
}
