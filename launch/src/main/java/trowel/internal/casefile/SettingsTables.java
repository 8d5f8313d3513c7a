package trowel.internal.casefile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import trowel.internal.element.Element;
import trowel.internal.mortar.MortarSettings;
import trowel.internal.mortar.MortarSettings.CrossPoints;
import trowel.internal.mortar.MortarSettings.Multipliers;
import trowel.internal.mortar.MortarSettings.Nonmortar;
import trowel.internal.substructuring.SolverSettings;
import trowel.internal.substructuring.SolverSettings.Method;
import trowel.internal.substructuring.SolverSettings.Preconditioner;
import trowel.internal.substructuring.SolverSettings.Primal;

/** Reads {@code [mortar]} and {@code [solver]}. */
final class SettingsTables {
  private static final String AUTO = "auto";

  private SettingsTables() {}

  static MortarSettings mortar(Table table, Element element, Seed seed) {
    MortarSettings usual = MortarSettings.DEFAULT;
    Multipliers multipliers =
        table.choice(
            "multipliers", element.isOnFacets() ? Multipliers.CONSTANT : usual.multipliers());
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
        chosen(table.get("gap", AUTO))
            .map(gap -> OptionalDouble.of(gap.positive()))
            .orElse(usual.gap()),
        table.get("apart", List.of()).list(SettingsTables::pair),
        nonmortar == Nonmortar.RANDOM ? seed.get() : usual.seed());
  }

  static SolverSettings solver(Table table) {
    SolverSettings usual = SolverSettings.DEFAULT;
    Method method = table.choice("method", usual.method());
    boolean iterates = method != Method.DIRECT;
    Preconditioner preconditioner = usual.preconditioner();
    if (iterates) {
      preconditioner = preconditioner(table, method);
    } else {
      table.refuse("the direct method does not iterate", "preconditioner");
    }
    String solver =
        '"'
            + Value.word(method)
            + (iterates
                ? "\" with \"" + Value.word(preconditioner) + '"'
                : "\", which does not iterate");
    Reader keys = new Reader(table, solver);
    boolean hasPrimal = SolverSettings.hasPrimal(method, preconditioner);
    return new SolverSettings(
        method,
        preconditioner,
        keys.choice("scaling", preconditioner.isWeighted(), usual.scaling()),
        keys.find("primal", hasPrimal, AUTO)
            .flatMap(SettingsTables::chosen)
            .map(kinds -> Set.copyOf(kinds.list(kind -> kind.choice(Primal.class)))),
        keys.choice("coarse_space", method == Method.BDDC, usual.coarseSpace()),
        keys.find(
                "coarse_weight",
                preconditioner == Preconditioner.HIERARCHICAL,
                usual.coarseWeight())
            .map(Value::positive)
            .orElse(usual.coarseWeight()),
        keys.choice("norm", iterates, usual.norm()),
        table.get("tolerance", usual.tolerance()).relativeTo("the first residual"),
        keys.find("max_iterations", iterates, usual.maxIterations())
            .map(value -> value.integer(1, 1_000_000))
            .orElse(usual.maxIterations()),
        chosen(table.get("subdomain_cells", AUTO))
            .map(value -> OptionalInt.of(value.integer(1, Integer.MAX_VALUE)))
            .orElse(usual.subdomainCells()));
  }

  /** Reads the keys that a solver has a use for, and refuses the others. */
  private record Reader(Table table, String solver) {
    Optional<Value> find(String key, boolean used, Object otherwise) {
      if (!used) {
        table.refuse("this has no effect on " + solver, key);
      }
      return used ? Optional.of(table.get(key, otherwise)) : Optional.empty();
    }

    <E extends Enum<E>> E choice(String key, boolean used, E otherwise) {
      return find(key, used, otherwise)
          .map(value -> value.choice(otherwise.getDeclaringClass()))
          .orElse(otherwise);
    }
  }

  private static Preconditioner preconditioner(Table table, Method method) {
    Preconditioner chosen = table.choice("preconditioner", method.preconditioners().get(0));
    if (!method.preconditioners().contains(chosen)) {
      throw table
          .get("preconditioner")
          .fault(
              "\"%s\" preconditions the system of %s; \"%s\" takes %s"
                  .formatted(
                      Value.word(chosen),
                      Value.words(
                          Stream.of(Method.values())
                              .filter(other -> other.preconditioners().contains(chosen))),
                      Value.word(method),
                      Value.words(method.preconditioners().stream())));
    }
    return chosen;
  }

  /** The value of a key, unless it is left to the solver. */
  private static Optional<Value> chosen(Value value) {
    return AUTO.equalsIgnoreCase(value.plain().toString()) ? Optional.empty() : Optional.of(value);
  }

  private static MortarSettings.Apart pair(Value value) {
    if (value.list().size() != 2) {
      throw value.unlike("two names of parts, as in apart = [[\"lid\", \"wall\"]]");
    }
    List<String> names = value.list(Value::text);
    return new MortarSettings.Apart(names.get(0), names.get(1));
  }
}
