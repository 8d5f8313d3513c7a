package trowel.internal.fem.element;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import trowel.internal.linalg.dense.Blas;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.mesh.cell.LagrangeBasis;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.problem.PointBatch;
import trowel.internal.util.InputException;
import trowel.internal.util.Select;
import trowel.internal.util.Text;

/**
 * The geometry of a few dozen cells of one shape at the points of a rule, in buffers that are
 * reused. Arrays run over the cells first: point q of cell c is at {@code q * size() + c}. Taking
 * many cells at once turns the work on each into matrix products.
 */
public final class CellBatch implements PointBatch.Site {
  /** Edges that are equal to this relative accuracy make a cell affine, which is far cheaper. */
  private static final double PARALLEL = 1e-13;

  private final Tabulation table;
  private final Tabulation geometry;
  private final int degree;
  private final int dimension;
  private final int vertices;
  private final int[] cells;

  /** Where the coordinates of vertex v of cell c begin, at v * size + c. */
  private final int[] nodes;

  private final double[][] origin;
  private final double[][] corners;
  private final double[][] jacobian;
  private final double[][] inverse;
  private final double[] determinant = new double[PointBatch.CAPACITY];
  private final PointBatch points = new PointBatch();
  private int size;
  private boolean affine;
  private boolean located;

  /** Created when the first mesh with curved cells is met. */
  private @Nullable CurvedJacobians curvature;

  private boolean curved;

  CellBatch(Shape shape, int degree, ReferenceBasis basis) {
    table = Tabulation.of(shape, degree, basis);
    geometry = Tabulation.of(shape, degree, ReferenceBasis.LINEAR);
    this.degree = degree;
    dimension = shape.dimension();
    vertices = shape.vertices();
    cells = new int[PointBatch.CAPACITY / table.rule().count()];
    nodes = new int[cells.length * vertices];
    origin = new double[dimension][cells.length];
    corners = new double[dimension][nodes.length];
    jacobian = new double[dimension * dimension][PointBatch.CAPACITY];
    inverse = new double[dimension * dimension][PointBatch.CAPACITY];
  }

  /** Loads as many of the cells {@code order[from .. to)} as fit. */
  void load(Mesh mesh, int[] order, int from, int to) {
    size = Math.min(cells.length, to - from);
    System.arraycopy(order, from, cells, 0, size);
    gatherNodes(mesh.cells());
    for (int axis = 0; axis < dimension; axis++) {
      gatherCorners(mesh.coordinates(), axis);
    }
    if (curvature == null && !mesh.curvedNodes().isEmpty()) {
      curvature = new CurvedJacobians(table.shape(), degree, cells.length);
    }
    curved = curvature != null && curvature.load(mesh, cells, size);
    affine = !curved && hasParallelEdges();
    located = false;
    int distinct = affine ? 1 : table.rule().count();
    for (int i = 0; i < dimension; i++) {
      for (int a = 0; a < dimension; a++) {
        if (affine) { // the edges from the first vertex
          int end = table.shape().vertexAt(1 << a);
          System.arraycopy(corners[i], end * size, jacobian[i * dimension + a], 0, size);
        } else {
          combine(corners[i], geometry.derivatives().get(a), distinct, jacobian[i * dimension + a]);
        }
        if (curved) {
          requireNonNull(curvature).addTo(i, a, jacobian[i * dimension + a]);
        }
      }
    }
    Jacobians.invert(dimension, size * distinct, jacobian, inverse, determinant);
    for (int p = 0; curved && p < size * distinct; p++) {
      if (!(determinant[p] > 0)) {
        int[] vertex = {mesh.cells().vertex(cells[p % size], 0)};
        throw new InputException(
            "the curved cell at %s folds over itself; mesh that place finer, or with gmsh -optimize_ho"
                .formatted(Text.point(Select.at(mesh.coordinates(), vertex, dimension))));
      }
    }
  }

  public Tabulation table() {
    return table;
  }

  public int size() {
    return size;
  }

  /** The numbers of the cells. Only the first {@link #size} entries are valid. */
  public int[] cells() {
    return cells;
  }

  /** A coordinate of the first cell's first vertex. */
  public double firstVertex(int axis) {
    return origin[axis][0];
  }

  /** Whether each cell's Jacobian is the same at all points. */
  public boolean isAffine() {
    return affine;
  }

  /** Where the Jacobians of point q begin in {@link #determinant} and {@link #inverse}. */
  public int geometryAt(int q) {
    return affine ? 0 : q * size;
  }

  /** The quadrature weight of point q of cell c, times the Jacobian determinant. */
  public double weight(int q, int c) {
    return table.rule().weights()[q] * determinant[geometryAt(q) + c];
  }

  public double[] determinant() {
    return determinant;
  }

  /** The derivative of coordinate i along reference axis a. */
  public double[] jacobian(int i, int a) {
    return jacobian[i * dimension + a];
  }

  /** The derivative of reference coordinate a along axis i. */
  public double[] inverse(int a, int i) {
    return inverse[a * dimension + i];
  }

  /** The rule's points in space. */
  public PointBatch points() {
    if (!located) {
      int count = table.rule().count();
      points.setCount(size * count);
      points.setSite(this);
      for (int axis = 0; axis < dimension; axis++) {
        double[] x = points.position(axis);
        combine(corners[axis], geometry.values(), count, x);
        if (curved) {
          requireNonNull(curvature).addTo(axis, LagrangeBasis.VALUE, x);
        }
        for (int q = 0; q < count; q++) {
          for (int c = 0; c < size; c++) {
            x[q * size + c] += origin[axis][c];
          }
        }
      }
      located = true;
    }
    return points;
  }

  /** Multiplies a matrix with a row for each cell by the first columns of a table. */
  public void combine(double[] rows, DenseMatrix by, int columns, double[] result) {
    multiply(size, rows, by, columns, 0, result);
  }

  /** C = A B + beta C, where A has m rows and B is the first n columns of a table. */
  static void multiply(int m, double[] a, DenseMatrix b, int n, double beta, double[] c) {
    int k = b.rows();
    Blas.gemm(false, false, m, n, k, 1, a, 0, m, b.values(), 0, k, beta, c, 0, m);
  }

  private void gatherNodes(CellConnectivity all) {
    int[] start = all.start();
    int[] from = all.vertices();
    int[] to = nodes;
    int d = dimension;
    for (int c = 0, n = size; c < n; c++) {
      for (int k = start[cells[c]], end = k + vertices, at = c; k < end; k++, at += n) {
        to[at] = d * from[k];
      }
    }
  }

  /** Stores the corners relative to each cell's first, to stay accurate far from the origin. */
  private void gatherCorners(double[] coordinates, int axis) {
    double[] first = origin[axis];
    double[] x = corners[axis];
    int[] at = nodes;
    int n = size;
    for (int c = 0; c < n; c++) {
      first[c] = coordinates[at[c] + axis];
    }
    for (int k = n, end = vertices * n; k < end; ) {
      for (int c = 0; c < n; c++, k++) {
        x[k] = coordinates[at[k] + axis] - first[c];
      }
    }
    Arrays.fill(x, 0, size, 0);
  }

  /** Whether each corner is the sum of the edges from the first vertex that lead to it. */
  private boolean hasParallelEdges() {
    Shape shape = table.shape();
    for (int v = 1; v < vertices; v++) {
      int bits = shape.vertexBits(v);
      int last = Integer.highestOneBit(bits);
      if (bits != last && !isSum(v, shape.vertexAt(bits - last), shape.vertexAt(last))) {
        return false;
      }
    }
    return true;
  }

  private boolean isSum(int sum, int a, int b) {
    int n = size;
    for (double[] x : corners) {
      for (int i = a * n, j = b * n, k = sum * n, end = i + n; i < end; i++, j++, k++) {
        double first = x[i];
        double second = x[j];
        double excess = Math.abs(x[k] - first - second);
        if (excess > PARALLEL * (Math.abs(first) + Math.abs(second))) {
          return false;
        }
      }
    }
    return true;
  }
}
