package trowel.internal.plate;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import trowel.internal.problem.Boundary;
import trowel.internal.problem.Condition;
import trowel.internal.problem.Field;
import trowel.internal.problem.Points;
import trowel.internal.problem.Sampler;
import trowel.internal.spectral.Basis;
import trowel.internal.spectral.Derivative;
import trowel.internal.spectral.Grid;
import trowel.internal.spectral.Rule;
import trowel.internal.spectral.Traces;
import trowel.internal.util.Bounds;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/** The outer sides, each with the boundary entry that clamps it. */
final class Supports {
  private final Plate plate;
  private final Map<Side, Integer> entries = new LinkedHashMap<>();
  private final double[] lengths;
  private final Points points = new Points();

  Supports(Plate plate, String origin) {
    this.plate = plate;
    List<Boundary> all = plate.material(plate.floor.tiles().get(0)).boundaries();
    lengths = new double[all.size()];
    for (Side side : plate.floor.sides().filter(s -> plate.floor.facing(s).isEmpty()).toList()) {
      int entry =
          IntStream.range(0, all.size())
              .filter(e -> takes(plate.material(side.tile()).boundaries().get(e), side))
              .findFirst()
              .orElseThrow(() -> unclamped(side, origin));
      entries.put(side, entry);
      lengths[entry] += side.length();
    }
    for (int entry = 0; entry < lengths.length; entry++) {
      if (lengths[entry] == 0 && all.get(entry).where() != null) {
        throw new InputException(
            all.get(entry).origin()
                + ": this boundary entry matches no side. It is tested at the centres of the outer"
                + " sides of the cells that no earlier entry has taken");
      }
    }
  }

  Stream<Side> sides() {
    return entries.keySet().stream();
  }

  boolean has(Side side) {
    return entries.containsKey(side);
  }

  int entry(Side side) {
    return requireNonNull(entries.get(side));
  }

  /** Of each entry. */
  List<Double> lengths() {
    return DoubleStream.of(lengths).boxed().toList();
  }

  /**
   * The derivatives at an outer vertex that are unknowns, in the order of {@link
   * Derivative#AT_CORNER}: the mean of what its two sides give. Where a slope on one side is at
   * odds with the values along the other, as under the lid of a cavity, the values win.
   */
  double[] atVertex(Fan fan) {
    List<Side> sides = fan.outerSides();
    boolean straight = sides.get(0).edge().axis() == sides.get(1).edge().axis();
    double[] means = new double[Derivative.AT_CORNER.size()];
    for (Side side : sides) {
      for (int layer = 0; layer < 2; layer++) {
        double[] derivatives = atEnd(side, layer, fan);
        for (int along = 0; along < 2; along++) {
          Derivative d = Derivative.of(side.edge(), layer, along);
          double share = straight || d.order() != 1 ? 0.5 : along;
          means[Derivative.AT_CORNER.indexOf(d)] += share * derivatives[along];
        }
      }
    }
    return means;
  }

  /** A vertex where the values on the two sides differ by more than some amount. */
  Optional<Fan> jump(double amount) {
    return sides()
        .flatMap(
            side ->
                Stream.of(0, 1).map(end -> plate.floor.fan(side.tile(), side.edge().corner(end))))
        .filter(
            fan ->
                Math.abs(
                        atEnd(fan.outerSides().get(0), 0, fan)[0]
                            - atEnd(fan.outerSides().get(1), 0, fan)[0])
                    > amount)
        .findFirst();
  }

  /** The coefficients of a layer of an outer side, given those of its cubics. */
  double[] along(Side side, int layer, double[] ends) {
    Rule rule = rule(side);
    return Traces.nearest(side.tile().rectangle().basis(), rule, samples(side, layer, rule), ends);
  }

  /** A layer's data at an end of a side, and their derivative along it. */
  private double[] atEnd(Side side, int layer, Fan fan) {
    Rule rule = rule(side);
    double[] ends = Traces.ends(rule, samples(side, layer, rule), side.tile().degree() + 2);
    int end = side.span()[0] == fan.point()[side.edge().along()] ? 0 : 1;
    return new double[] {
      ends[Basis.cubic(end, 0)] / side.depth(layer),
      ends[Basis.cubic(end, 1)] / side.depth(layer) / side.length()
    };
  }

  private static Rule rule(Side side) {
    return Rule.forDegree(side.tile().degree());
  }

  /** The value, or the derivative across the side on the unit square. */
  private double[] samples(Side side, int layer, Rule rule) {
    var clamped =
        (Condition.Clamped) plate.material(side.tile()).boundaries().get(entry(side)).condition();
    double factor = layer == 0 ? 1 : side.edge().outward() * side.depth(1);
    return DoubleStream.of(sample(layer == 0 ? clamped.value() : clamped.slope(), side, rule))
        .map(value -> factor * value)
        .toArray();
  }

  private boolean takes(Boundary entry, Side side) {
    Field where = entry.where();
    if (where == null) {
      return true;
    }
    face(side);
    points.setCount(1);
    double[] centre = Bounds.centre(side.bounds());
    points.position(0)[0] = centre[0];
    points.position(1)[0] = centre[1];
    double[] test = new double[Points.CAPACITY];
    new Sampler(2).evaluate(where, points, test);
    return test[0] != 0;
  }

  private double[] sample(Field field, Side side, Rule rule) {
    face(side);
    return Grid.on(side.tile().rectangle(), side.edge(), rule).sample(field, points).values();
  }

  private void face(Side side) {
    Arrays.fill(points.normal(side.edge().axis()), side.edge().outward());
    Arrays.fill(points.normal(side.edge().along()), 0);
  }

  private InputException unclamped(Side side, String origin) {
    return new InputException(
        "%s: no entry takes the side of \"%s\" at %s, and a plate is clamped on all its edges; end with a [[boundary]] that has dirichlet and no where"
            .formatted(
                origin, plate.part(side.tile()).name(), Text.point(Bounds.centre(side.bounds()))));
  }
}
