package trowel.internal.expression;

import java.util.stream.DoubleStream;

/** A function of position with one value in each cell of a regular grid. */
public final class CellValues extends Lookup {
  private final int[] cells;
  private final double[] values;
  private final Interval all;

  /**
   * @param box the least corner of the grid, and then the greatest
   * @param values with x running fastest, and then y
   */
  public CellValues(String origin, double[] box, int[] cells, double[] values) {
    super(origin, box);
    this.cells = cells;
    this.values = values;
    var range = DoubleStream.of(values).summaryStatistics();
    all = new Interval(range.getMin(), range.getMax());
  }

  @Override
  double at(double a, double b, double c) {
    return values[
        cell(0, a) + cells[0] * (cell(1, b) + cells[1] * (cells.length > 2 ? cell(2, c) : 0))];
  }

  @Override
  Interval bounds(Interval a) {
    return all;
  }

  @Override
  int piece(double a) {
    return cell(0, a);
  }

  private int cell(int axis, double x) {
    return Math.max(
        0,
        Math.min(
            cells[axis] - 1,
            (int) ((x - least(axis)) / (greatest(axis) - least(axis)) * cells[axis])));
  }
}
