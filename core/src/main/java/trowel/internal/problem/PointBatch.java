package trowel.internal.problem;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A reusable batch of points at which fields are evaluated. An instance is not thread-safe. */
public final class PointBatch {
  /** Larger batches would share the cost of a call among more points, but outgrow the cache. */
  public static final int CAPACITY = 512;

  private final double[][] position = new double[3][CAPACITY];
  private final double[][] normal = new double[3][CAPACITY];
  private final List<double[]> scratch = new ArrayList<>();
  private final double[] solution = new double[CAPACITY];
  private int count;
  private @Nullable Site site;

  /** The cells or the facet in which the points lie. */
  public interface Site {}

  public int count() {
    return count;
  }

  public void setCount(int count) {
    this.count = count;
  }

  /** One coordinate of every point, to read or to fill. In 2D, z stays 0. */
  public double[] position(int axis) {
    return position[axis];
  }

  /** One component of the outward unit normal, where the points lie on a boundary. */
  public double[] normal(int axis) {
    return normal[axis];
  }

  /** The value of u at every point, which whoever evaluates a field of u fills first. */
  public double[] solution() {
    return solution;
  }

  /** Returns where the points lie, if their maker has said so. */
  public @Nullable Site site() {
    return site;
  }

  public void setSite(Site site) {
    this.site = site;
  }

  /** A work array that a field may use during one evaluation. */
  public double[] scratch(int index) {
    while (scratch.size() <= index) {
      scratch.add(new double[CAPACITY]);
    }
    return scratch.get(index);
  }

  /** Copies a point and its normal from a batch, which may be this one. */
  public void copy(PointBatch source, int from, int to) {
    for (int axis = 0; axis < 3; axis++) {
      position[axis][to] = source.position[axis][from];
      normal[axis][to] = source.normal[axis][from];
    }
  }
}
