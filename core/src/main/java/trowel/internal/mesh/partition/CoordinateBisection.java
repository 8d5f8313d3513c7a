package trowel.internal.mesh.partition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import trowel.internal.mesh.search.Quickselect;

/**
 * Recursive bisection of points into sets of equal size. Each cut is across the axis along which
 * the points spread most, or across their axis of inertia where that is clearly longer.
 */
final class CoordinateBisection {
  /** About so many points choose the direction of a cut. More are steadier, but slower. */
  private static final int SAMPLES = 256;

  /**
   * The axis of inertia is used if its variance is this many times the greatest along an axis. A
   * lower ratio follows slanted bodies better, but gives jagged cuts in structured meshes.
   */
  private static final double INERTIA_RATIO = 1.3;

  // Tilts each cut, so that it passes a layer of a structured mesh in one step.
  private static final double TILT = 1e-4;

  /** A plane with what lies on its two sides, or else a set. */
  record Cut(
      double x,
      double y,
      double z,
      double height,
      @Nullable Cut below,
      @Nullable Cut above,
      int set) {
    /** Returns the set that a point falls into. */
    int setOf(double px, double py, double pz) {
      Cut cut = this;
      while (cut.below != null && cut.above != null) {
        cut = cut.x * px + cut.y * py + cut.z * pz < cut.height ? cut.below : cut.above;
      }
      return cut.set;
    }
  }

  private final int d;
  private final double[] points;
  private final int[] items;
  private final double[] keys;
  private final int[] set;
  private int count;

  /** Takes the coordinates of each point in turn, and an order of them that it will permute. */
  CoordinateBisection(int dimension, double[] points, int[] items) {
    d = dimension;
    this.points = points;
    this.items = items;
    keys = new double[items.length];
    set = new int[items.length];
  }

  /** Splits the items in [from, to) into new sets, and returns the tree of the cuts. */
  Cut split(int from, int to, int sets) {
    if (sets == 1) {
      for (int i = from; i < to; i++) {
        set[items[i]] = count;
      }
      return new Cut(0, 0, 0, 0, null, null, count++);
    }
    double[] direction = Arrays.copyOf(direction(from, to), 3);
    project(from, to, direction);
    int middle = from + (int) ((long) (to - from) * (sets / 2) / sets);
    Quickselect.split(keys, items, from, to, middle);
    double height = middle < to ? keys[middle] : 0;
    return new Cut(
        direction[0],
        direction[1],
        direction[2],
        height,
        split(from, middle, sets / 2),
        split(middle, to, sets - sets / 2),
        -1);
  }

  CellPartition partition() {
    return new CellPartition(set, count);
  }

  private void project(int from, int to, double[] direction) {
    double x = direction[0];
    double y = direction[1];
    double z = direction[2];
    for (int i = from; i < to; i++) {
      int p = d * items[i];
      keys[i] = x * points[p] + y * points[p + 1] + z * points[p + d - 1];
    }
  }

  private double[] direction(int from, int to) {
    double[][] spread = covariance(from, to);
    int widest = 0;
    for (int axis = 1; axis < d; axis++) {
      widest = spread[axis][axis] > spread[widest][widest] ? axis : widest;
    }
    double[] tilted = new double[d];
    for (int i = 0; i < d; i++) {
      tilted[(widest + i) % d] = Math.pow(TILT, i);
    }
    // The power method. It converges slowly only where no axis is clearly longer.
    double[] principal = tilted;
    double variance = 0;
    for (int step = 0; step < 16 && spread[widest][widest] > 0; step++) {
      double[] product = new double[d];
      for (int axis = 0; axis < d; axis++) {
        product[axis] = dot(spread[axis], principal) / spread[widest][widest];
      }
      variance = Math.sqrt(dot(product, product));
      for (int axis = 0; axis < d; axis++) {
        product[axis] /= variance;
      }
      principal = product;
    }
    return variance > INERTIA_RATIO ? principal : tilted;
  }

  /** A multiple of the covariance of a sample. */
  private double[][] covariance(int from, int to) {
    int step = (to - from) / SAMPLES | 1;
    int samples = (to - from + step - 1) / step;
    double[] mean = new double[d];
    for (int i = from; i < to; i += step) {
      for (int a = 0; a < d; a++) {
        mean[a] += points[d * items[i] + a] / samples;
      }
    }
    double[][] spread = new double[d][d];
    for (int i = from; i < to; i += step) {
      int p = d * items[i];
      for (int a = 0; a < d; a++) {
        for (int b = 0; b < d; b++) {
          spread[a][b] += (points[p + a] - mean[a]) * (points[p + b] - mean[b]);
        }
      }
    }
    return spread;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
