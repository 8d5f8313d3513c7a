package trowel.internal.plate;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import trowel.internal.comm.Sums;
import trowel.internal.linalg.Dense;
import trowel.internal.problem.Exact;
import trowel.internal.problem.Field;
import trowel.internal.problem.Points;
import trowel.internal.simulation.Result;
import trowel.internal.spectral.Derivative;
import trowel.internal.spectral.Edge;
import trowel.internal.spectral.Grid;
import trowel.internal.spectral.Rule;
import trowel.internal.spectral.SpectralElement;

/**
 * Norms of the error. The energy is that of the Hessian, and the flux is the bending moment u_nn on
 * the nonmortar sides, each weighed by its length.
 */
final class PlateErrors {
  /** The squares of the error's derivatives of order 0 to 2 come first, then the solution's. */
  private static final int EXACT = 3;

  private static final int MOMENT = 6;

  private final Sums sums = new Sums(MOMENT + 1);
  private final Points points = new Points();

  private PlateErrors() {}

  /** Null without an exact solution. Collective. */
  static Result.@Nullable Errors of(Deflection deflection) {
    Assembly assembly = deflection.assembly();
    Plate plate = assembly.plate;
    if (plate.material(plate.floor.tiles().get(0)).exact() == null) {
      return null;
    }
    Set<Side> nonmortars =
        plate.seams.stream().flatMap(seam -> seam.nonmortar().stream()).collect(Collectors.toSet());
    PlateErrors errors = new PlateErrors();
    for (int i = 0; i < assembly.tiles.size(); i++) {
      Assembly.Own own = assembly.tiles.get(i);
      Exact exact = requireNonNull(plate.material(own.tile()).exact());
      List<Field> fields =
          Stream.of(List.of(exact.value()), exact.gradient(), exact.hessian())
              .flatMap(List::stream)
              .toList();
      double[] u = deflection.coefficients().get(i);
      own.element()
          .quadrature()
          .forEach(grid -> errors.addInterior(own.element(), u, fields, grid));
      Edge.ALL.stream()
          .map(own.tile()::side)
          .filter(nonmortars::contains)
          .forEach(side -> errors.addMoment(own.element(), u, fields, side));
    }
    double[] squares = errors.sums.totals(assembly.system.comm());
    double l2 = Math.sqrt(squares[0]);
    double h1 = Math.sqrt(squares[0] + squares[1]);
    return new Result.Errors(
        l2,
        h1,
        Math.sqrt(squares[2]),
        Math.sqrt(squares[MOMENT]),
        relative(l2, squares[EXACT]),
        relative(h1, squares[EXACT] + squares[EXACT + 1]));
  }

  private void addInterior(SpectralElement element, double[] u, List<Field> fields, Grid grid) {
    List<Dense> errors = element.evaluate(u, grid, Derivative.ALL);
    for (int k = 0; k < errors.size(); k++) {
      Derivative d = Derivative.ALL.get(k);
      Dense exact = grid.sample(fields.get(k), points);
      errors.get(k).add(-1, exact);
      sums.add(d.order(), d.multiplicity() * grid.integral(errors.get(k), errors.get(k)));
      sums.add(EXACT + d.order(), d.multiplicity() * grid.integral(exact, exact));
    }
  }

  private void addMoment(SpectralElement element, double[] u, List<Field> fields, Side side) {
    Grid grid = Grid.on(element.rectangle(), side.edge(), Rule.forDegree(side.tile().degree()));
    Derivative across = Derivative.of(side.edge(), 2, 0);
    Dense error = element.evaluate(u, grid, List.of(across)).get(0);
    error.add(-1, grid.sample(fields.get(Derivative.ALL.indexOf(across)), points));
    sums.add(MOMENT, side.length() * grid.integral(error, error));
  }

  private static OptionalDouble relative(double error, double square) {
    return square > 0 ? OptionalDouble.of(error / Math.sqrt(square)) : OptionalDouble.empty();
  }
}
