package trowel.internal.casefile;

import java.util.List;
import java.util.OptionalDouble;
import trowel.internal.element.Element;
import trowel.internal.mortar.MortarSettings;
import trowel.internal.mortar.MortarSettings.CrossPoints;
import trowel.internal.mortar.MortarSettings.Multipliers;
import trowel.internal.mortar.MortarSettings.Nonmortar;
import trowel.internal.solver.SolverSettings.Method;

/** Reads {@code [mortar]}. */
final class MortarTable {
  private MortarTable() {}

  static MortarSettings read(Table table, Element element, Method method, Seed seed) {
    MortarSettings usual = MortarSettings.DEFAULT;
    Multipliers multipliers =
        table.choice(
            "multipliers",
            element.isOnFacets() || method == Method.SUBSPACE_CASCADIC
                ? Multipliers.CONSTANT
                : usual.multipliers());
    CrossPoints crossPoints = table.choice("cross_points", usual.crossPoints());
    Nonmortar nonmortar = table.choice("nonmortar", usual.nonmortar());
    String means = "the unknowns of \"" + Value.word(element) + "\" are means over facets, ";
    if (element.isOnFacets() && multipliers != Multipliers.CONSTANT) {
      throw table
          .get("multipliers")
          .fault(means + "which take constant multipliers; remove multipliers");
    }
    if (element.isOnFacets() && crossPoints != CrossPoints.FREE) {
      throw table
          .get("cross_points")
          .fault(means + "so none lies at a cross point; remove cross_points");
    }
    return new MortarSettings(
        multipliers,
        crossPoints,
        nonmortar,
        table
            .get("gap", Value.AUTO)
            .chosen()
            .map(gap -> OptionalDouble.of(gap.positive()))
            .orElse(usual.gap()),
        table.get("apart", List.of()).list(MortarTable::pair),
        nonmortar == Nonmortar.RANDOM ? seed.get() : usual.seed());
  }

  static MortarSettings.Apart pair(Value value) {
    if (value.list().size() != 2) {
      throw value.unlike("two names of parts, as in apart = [[\"lid\", \"wall\"]]");
    }
    List<String> names = value.list(Value::text);
    return new MortarSettings.Apart(names.get(0), names.get(1));
  }
}
