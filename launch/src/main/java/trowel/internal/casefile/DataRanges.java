package trowel.internal.casefile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import trowel.internal.expression.Expression;
import trowel.internal.expression.Lookup;
import trowel.internal.expression.Variable;
import trowel.internal.problem.HeatPhysics;
import trowel.internal.util.Text;

/**
 * The limits of a case's data that a solution may pass: the ranges of its tables and fields, and
 * absolute zero where it radiates.
 */
final class DataRanges {
  /** An argument may pass its range by this share of it, which is rounding. */
  private static final double SLACK = 1e-6;

  /** One end of the range of one argument. The sign is 1 for the upper end. */
  private record End(Lookup lookup, int argument, int sign) {
    HeatPhysics.Limit limit() {
      double least = lookup.least(argument);
      double greatest = lookup.greatest(argument);
      return new HeatPhysics.Limit(
          (sign > 0 ? greatest : -least) + SLACK * (greatest - least),
          reached -> lookup.beyond(argument, sign * reached));
    }
  }

  private final CaseFormulas formulas;
  private final List<End> ends = new ArrayList<>();

  DataRanges(CaseFormulas formulas) {
    this.formulas = formulas;
    for (Lookup lookup : formulas.lookups()) {
      for (int argument = 0; argument < lookup.arity(); argument++) {
        ends.add(new End(lookup, argument, -1));
        ends.add(new End(lookup, argument, 1));
      }
    }
  }

  List<HeatPhysics.Limit> limits() {
    List<HeatPhysics.Limit> limits = new ArrayList<>(ends.stream().map(End::limit).toList());
    if (formulas.radiates()) {
      limits.add(
          new HeatPhysics.Limit(
              1e-6 - formulas.absoluteZero(),
              reached ->
                  "a radiating boundary falls to %s, which is below absolute zero; check the sinks and equation.absolute_zero"
                      .formatted(Text.number(-reached))));
    }
    return limits;
  }

  List<HeatPhysics.Reading> readings(LocalEquation local) {
    List<HeatPhysics.Reading> readings = new ArrayList<>();
    Stream.of(
            local.cellFormulas(),
            formulas.powers().values(),
            formulas.points().stream().map(CaseFormulas.Point::power).toList())
        .flatMap(Collection::stream)
        .forEach(formula -> add(formula, -1, local, readings));
    for (int entry = 0; entry < formulas.boundaries().size(); entry++) {
      BoundaryEntry boundary = formulas.boundaries().get(entry);
      for (Expression formula : boundary.values().values()) {
        add(local.onBoundary(formula), entry, local, readings);
      }
      if (boundary.values().containsKey(BoundaryEntry.Item.RADIATION)) {
        Expression negated =
            Expression.of(boundary.origin(), 0).minus(Expression.of(boundary.origin(), Variable.U));
        readings.add(new HeatPhysics.Reading(ends.size(), entry, local.field(negated)));
      }
    }
    return readings;
  }

  private void add(
      Expression formula, int entry, LocalEquation local, List<HeatPhysics.Reading> readings) {
    for (int k = 0; k < ends.size(); k++) {
      End end = ends.get(k);
      Optional<Expression> reach = formula.reach(end.lookup, end.argument, end.sign);
      if (reach.isPresent()) {
        readings.add(new HeatPhysics.Reading(k, entry, local.field(reach.get())));
      }
    }
  }
}
