package trowel.internal.plate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import trowel.internal.comm.Sums;
import trowel.internal.element.Element;
import trowel.internal.linalg.Dense;
import trowel.internal.mesh.Box;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Shape;
import trowel.internal.simulation.Solution;
import trowel.internal.spectral.Corner;
import trowel.internal.spectral.Rectangle;
import trowel.internal.spectral.Rule;
import trowel.internal.spectral.SpectralElement;

/** A solution, as the coefficients of this rank's tiles. */
record Deflection(Assembly assembly, List<double[]> coefficients) {
  /** The search for an extreme halves its window so many times. */
  private static final int ZOOMS = 16;

  static Deflection of(Assembly assembly, List<double[]> values) {
    return new Deflection(
        assembly,
        IntStream.range(0, values.size())
            .mapToObj(i -> assembly.tiles.get(i).unknowns().coefficients(values.get(i)))
            .toList());
  }

  /** Each point is read in the tile that is given for it. Collective. */
  List<Double> at(List<double[]> points, List<Tile> holders) {
    return gather(
        holders,
        (k, i) -> {
          Rectangle rectangle = holders.get(k).rectangle();
          return element(i)
              .values(
                  coefficients.get(i),
                  along(rectangle, points.get(k), 0),
                  along(rectangle, points.get(k), 1))
              .get(0, 0);
        });
  }

  /** Those of the singular functions of a point. Collective. */
  List<Double> singularCoefficients(Singularity singularity) {
    Tile tile = singularity.fan().tiles().get(0);
    return gather(
        Collections.nCopies(singularity.functions().size(), tile),
        (m, i) -> coefficients.get(i)[tile.rectangle().size() + m]);
  }

  /** Each tile on a mesh of twice as many cells a side as its degree. */
  List<Solution.Local> sampled() {
    List<Solution.Local> field = new ArrayList<>();
    for (Assembly.Own own : assembly.tiles) {
      Rectangle rectangle = own.tile().rectangle();
      int cells = 2 * rectangle.degree();
      Mesh mesh =
          Box.uniform(
                  rectangle.point(Corner.ALL.get(0)),
                  rectangle.point(Corner.ALL.get(2)),
                  new int[] {cells, cells},
                  Shape.QUAD)
              .mesh();
      Rule lines = window(0.5, 0.5, cells);
      Dense samples = own.element().values(coefficients.get(field.size()), lines, lines);
      IntBinaryOperator line =
          (vertex, axis) ->
              (int)
                  Math.round(
                      cells
                          * (mesh.coordinates()[2 * vertex + axis] - rectangle.coordinate(axis, 0))
                          / rectangle.length(axis));
      double[] values = new double[mesh.vertexCount()];
      Arrays.setAll(values, v -> samples.get(line.applyAsInt(v, 0), line.applyAsInt(v, 1)));
      field.add(
          new Solution.Local(own.tile().id(), own.tile().part(), Element.LINEAR.on(mesh), values));
    }
    return field;
  }

  /** The greatest value for the sign 1, and the least for -1. Collective. */
  double extreme(int sign) {
    double own =
        IntStream.range(0, coefficients.size())
            .mapToDouble(i -> peak(i, sign))
            .max()
            .orElse(Double.NEGATIVE_INFINITY);
    return sign * Sums.greatest(own, assembly.system.comm()) + 0.0;
  }

  /** From samples of the whole tile, and then of ever smaller windows round the best. */
  private double peak(int local, int sign) {
    int cells = 2 * element(local).rectangle().degree();
    Rule x = window(0.5, 0.5, cells);
    Rule y = x;
    double best = Double.NEGATIVE_INFINITY;
    for (int zoom = 0; zoom < ZOOMS; zoom++) {
      double[] values = element(local).values(coefficients.get(local), x, y).values();
      int top = 0;
      for (int q = 1; q < values.length; q++) {
        top = sign * values[q] > sign * values[top] ? q : top;
      }
      best = Math.max(best, sign * values[top]);
      double reach = Math.scalb(1.0 / cells, -zoom);
      y = window(y.from(0, top / x.count()), reach, 4);
      x = window(x.from(0, top % x.count()), reach, 4);
    }
    return best;
  }

  private static Rule window(double centre, double reach, int cells) {
    return Rule.at(
        IntStream.rangeClosed(0, cells)
            .mapToDouble(k -> inside(centre + reach * (2.0 * k / cells - 1)))
            .toArray());
  }

  private static Rule along(Rectangle rectangle, double[] point, int axis) {
    return Rule.at(inside((point[axis] - rectangle.coordinate(axis, 0)) / rectangle.length(axis)));
  }

  private static double inside(double t) {
    return Math.max(0, Math.min(t, 1));
  }

  private SpectralElement element(int local) {
    return assembly.tiles.get(local).element();
  }

  /** A number from each of some tiles, by its place among them and among this rank's. */
  private List<Double> gather(List<Tile> holders, ToDoubleBiFunction<Integer, Integer> read) {
    int[] own = assembly.tiles.stream().mapToInt(each -> each.tile().id()).toArray();
    Sums sums = new Sums(holders.size());
    for (int k = 0; k < holders.size(); k++) {
      int local = Arrays.binarySearch(own, holders.get(k).id());
      if (local >= 0) {
        sums.add(k, read.applyAsDouble(k, local));
      }
    }
    return DoubleStream.of(sums.totals(assembly.system.comm())).boxed().toList();
  }
}
