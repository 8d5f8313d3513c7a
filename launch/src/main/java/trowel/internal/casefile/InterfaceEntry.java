package trowel.internal.casefile;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import trowel.internal.expression.Expression;
import trowel.internal.expression.Variable;
import trowel.internal.mortar.settings.InterfaceRule;
import trowel.internal.problem.ScalarField;

/** Reads one {@code [[interface]]}. */
final class InterfaceEntry {
  private static final List<Variable> VARIABLES =
      Stream.concat(Variable.POSITION.stream(), Variable.NORMAL.stream()).toList();

  private InterfaceEntry() {}

  static InterfaceRule read(Value entry) {
    Table table = entry.table();
    if (table.has("between") && table.list("between").size() != 2) {
      throw table
          .get("between")
          .expected(
              "two names of parts, files or groups of cells, as in between = [\"chip\", \"sink\"]");
    }
    boolean joined = table.get("joined", true).bool();
    if (!joined) {
      table.refuse("parts that are kept apart bridge no gap", "gap");
      table.refuse("parts that are kept apart exchange nothing", "conductance");
    }
    OptionalDouble gap = OptionalDouble.empty();
    if (table.has("gap")) {
      gap = OptionalDouble.of(table.get("gap").number());
      if (gap.getAsDouble() < 0) {
        throw table.fault("gap", "must not be negative; it bounds gaps and overlaps alike");
      }
    }
    return new InterfaceRule(
        table.origin(),
        table.list("between", Value::text),
        table.find("where").map(test -> test.expression(VARIABLES).lenient()).orElse(null),
        joined,
        gap,
        table.find("conductance").map(InterfaceEntry::conductance).orElse(null));
  }

  private static DoubleFunction<ScalarField> conductance(Value value) {
    Expression formula =
        value.expression(
            Stream.concat(Variable.POSITION.stream(), Stream.of(Variable.T, Variable.U)).toList());
    if (formula.uses(Variable.T) || formula.uses(Variable.U)) {
      throw value.fault("a conductance may depend on the position, but not on t or u");
    }
    if (formula.constant().orElse(1) <= 0) {
      throw value.fault(
          "must be positive. Leave it out for a perfect bond, or insulate with joined = false");
    }
    return formula::field;
  }
}
