package trowel.internal.linalg.cholesky;

import java.util.Random;
import java.util.stream.IntStream;
import trowel.internal.linalg.dense.DenseCholesky;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.linalg.dense.LowerTriangle;
import trowel.internal.linalg.dense.PackedSymmetric;
import trowel.internal.linalg.sparse.SparsityPattern;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;

/** Test matrices, and textbook algebra that shares no code with the product. */
public final class Matrices {
  static final int[] NONE = {};

  private Matrices() {}

  /** A Q1 grid of nodes with unit spacing. */
  public record Grid(SparsityPattern pattern, int dimension, double[] coordinates, int[] surface) {
    public static Grid of(int... sides) {
      int d = sides.length;
      int n = IntStream.of(sides).reduce(1, (a, b) -> a * b);
      double[] coordinates = new double[n * d];
      Ints surface = new Ints();
      Ints members = new Ints();
      for (int v = 0; v < n; v++) {
        boolean low = false;
        boolean high = false;
        int[] cell = {v};
        for (int axis = 0, stride = 1; axis < d; stride *= sides[axis++]) {
          int i = v / stride % sides[axis];
          coordinates[v * d + axis] = i;
          low |= i == 0;
          high |= i == sides[axis] - 1;
          int shift = stride;
          cell = IntStream.of(cell).flatMap(u -> IntStream.of(u, u + shift)).toArray();
        }
        if (low || high) {
          surface.add(v);
        }
        if (!high) {
          IntStream.of(cell).forEach(members::add);
        }
      }
      int[] start = IntStream.rangeClosed(0, members.size() >> d).map(c -> c << d).toArray();
      return new Grid(ofCliques(n, start, members.toArray()), d, coordinates, surface.toArray());
    }

    SymbolicCholesky plan(int[] boundary) {
      return SymbolicCholesky.analyze(pattern, dimension, coordinates, boundary, NONE);
    }
  }

  static SparsityPattern ofCliques(int n, int[] start, int[] members) {
    Buckets cliques = new Buckets(start, members);
    int stride =
        IntStream.range(0, cliques.count())
            .map(c -> cliques.size(c) * (cliques.size(c) + 1) / 2)
            .max()
            .orElse(0);
    return SparsityPattern.ofCliques(n, cliques, stride, new int[stride * cliques.count()]);
  }

  static SparsityPattern randomPattern(int n, int cliques, int largest, Random random) {
    Ints start = new Ints();
    Ints members = new Ints();
    start.add(0);
    for (int c = 0; c < cliques && n > 0; c++) {
      random.ints(random.nextInt(largest + 1), 0, n).forEach(members::add);
      start.add(members.size());
    }
    return ofCliques(n, start.toArray(), members.toArray());
  }

  /** Random values with a dominant diagonal. */
  static SymmetricMatrix positive(SparsityPattern pattern, Random random) {
    double[] values = new double[pattern.entries()];
    for (int i = 0; i < pattern.size(); i++) {
      int diagonal = pattern.start()[i + 1] - 1;
      values[diagonal] += 0.1;
      for (int p = pattern.start()[i]; p < diagonal; p++) {
        values[p] = random.nextDouble(-1, 1);
        values[diagonal] += Math.abs(values[p]);
        values[pattern.start()[pattern.columns()[p] + 1] - 1] += Math.abs(values[p]);
      }
    }
    return new SymmetricMatrix(pattern, values);
  }

  public static DenseMatrix positive(int n, Random random) {
    SparsityPattern full = ofCliques(n, new int[] {0, n}, IntStream.range(0, n).toArray());
    return dense(positive(full, random));
  }

  public static DenseMatrix random(int rows, int columns, Random random) {
    return new DenseMatrix(rows, columns, vector(rows * columns, random));
  }

  public static double[] vector(int n, Random random) {
    return random.doubles(n, -1, 1).toArray();
  }

  static DenseMatrix dense(SymmetricMatrix a) {
    DenseMatrix dense = new DenseMatrix(a.size(), a.size());
    for (int i = 0; i < a.size(); i++) {
      for (int p = a.pattern().start()[i]; p < a.pattern().start()[i + 1]; p++) {
        dense.set(i, a.pattern().columns()[p], a.values()[p]);
        dense.set(a.pattern().columns()[p], i, a.values()[p]);
      }
    }
    return dense;
  }

  public static DenseMatrix block(DenseMatrix a, int[] rows, int[] columns) {
    DenseMatrix block = new DenseMatrix(rows.length, columns.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        block.set(i, j, a.get(rows[i], columns[j]));
      }
    }
    return block;
  }

  public static DenseMatrix product(DenseMatrix a, DenseMatrix b) {
    DenseMatrix c = new DenseMatrix(a.rows(), b.columns());
    for (int j = 0; j < b.columns(); j++) {
      for (int p = 0; p < a.columns(); p++) {
        for (int i = 0; i < a.rows(); i++) {
          c.add(i, j, a.get(i, p) * b.get(p, j));
        }
      }
    }
    return c;
  }

  public static double[] product(DenseMatrix a, double[] x) {
    return product(a, new DenseMatrix(x.length, 1, x)).values();
  }

  static double[] pick(double[] x, int[] indices) {
    return IntStream.of(indices).mapToDouble(i -> x[i]).toArray();
  }

  /** The largest difference; NaN if there is one. */
  public static double distance(double[] x, double[] y) {
    return IntStream.range(0, Math.max(x.length, y.length))
        .mapToDouble(i -> Math.abs(x[i] - y[i]))
        .reduce(0, Math::max);
  }

  static DenseCholesky factor(LowerTriangle a) {
    return DenseCholesky.factorize(a, PackedSymmetric.of(a)).factor();
  }
}
