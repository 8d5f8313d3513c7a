package trowel.internal.casefile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import trowel.internal.mortar.MortarSettings;
import trowel.internal.substructuring.SolverSettings;
import trowel.internal.substructuring.SolverSettings.Method;
import trowel.internal.substructuring.SolverSettings.Primal;

/** Reads {@code [mortar]} and {@code [solver]}. A new constant of an enum needs nothing here. */
final class SettingsTables {
  private static final String AUTO = "auto";

  private SettingsTables() {}

  static MortarSettings mortar(Table table) {
    MortarSettings usual = MortarSettings.DEFAULT;
    return new MortarSettings(
        table.choice("multipliers", usual.multipliers()),
        table.choice("cross_points", usual.crossPoints()),
        table.choice("nonmortar", usual.nonmortar()),
        chosen(table, "gap").map(gap -> OptionalDouble.of(gap.positive())).orElse(usual.gap()),
        table.get("apart", List.of()).list(SettingsTables::pair));
  }

  static SolverSettings solver(Table table) {
    SolverSettings usual = SolverSettings.DEFAULT;
    Method method = table.choice("method", usual.method());
    double tolerance = tolerance(table.get("tolerance", usual.tolerance()));
    OptionalInt cells =
        chosen(table, "subdomain_cells")
            .map(value -> OptionalInt.of(value.integer(1, Integer.MAX_VALUE)))
            .orElse(usual.subdomainCells());
    if (method == Method.DIRECT) {
      table.refuse(
          "the direct method does not iterate", "preconditioner", "primal", "max_iterations");
      return new SolverSettings(
          method, usual.preconditioner(), usual.primal(), tolerance, usual.maxIterations(), cells);
    }
    return new SolverSettings(
        method,
        table.choice("preconditioner", usual.preconditioner()),
        chosen(table, "primal")
            .map(kinds -> Set.copyOf(kinds.list(kind -> kind.choice(Primal.class)))),
        tolerance,
        table.get("max_iterations", usual.maxIterations()).integer(1, 1_000_000),
        cells);
  }

  /** The value of a key, unless it is left to the solver. */
  private static Optional<Value> chosen(Table table, String key) {
    Value value = table.get(key, AUTO);
    return AUTO.equalsIgnoreCase(value.plain().toString()) ? Optional.empty() : Optional.of(value);
  }

  private static double tolerance(Value value) {
    if (value.positive() >= 1) {
      throw value.fault("must be less than 1, since it is relative to the first residual");
    }
    return value.number();
  }

  private static MortarSettings.Apart pair(Value value) {
    if (value.list().size() != 2) {
      throw value.unlike("two names of parts, as in apart = [[\"lid\", \"wall\"]]");
    }
    List<String> names = value.list(Value::text);
    return new MortarSettings.Apart(names.get(0), names.get(1));
  }
}
