package trowel.internal.casefile;

import static trowel.internal.expression.Variable.DIFFUSION;
import static trowel.internal.expression.Variable.I;
import static trowel.internal.expression.Variable.J;
import static trowel.internal.expression.Variable.K;
import static trowel.internal.expression.Variable.X;
import static trowel.internal.expression.Variable.Y;
import static trowel.internal.expression.Variable.Z;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import trowel.internal.expression.Expression;
import trowel.internal.expression.Variable;
import trowel.internal.util.InputException;

/**
 * The coefficients that {@code [equation]} or a {@code [region]} table gives.
 *
 * @param byKey one formula for each given key; for a matrix, its lower triangle row by row
 * @param power the total that is spread over the region, if it has one
 */
record Coefficients(
    String origin, Map<String, List<Expression>> byKey, @Nullable Expression power) {
  private static final List<Variable> POSITION = List.of(X, Y, Z, I, J, K);
  private static final List<Variable> ANY_STATE = List.of(X, Y, Z, I, J, K, Variable.T, Variable.U);
  private static final List<Variable> WITH_DIFFUSION =
      List.of(X, Y, Z, I, J, K, Variable.T, Variable.U, DIFFUSION);
  private static final List<Variable> OF_EXACT = List.of(X, Y, Z, I, J, K, Variable.T, DIFFUSION);

  static Coefficients read(Table table) {
    Map<String, List<Expression>> byKey = new LinkedHashMap<>();
    table.find("diffusion").ifPresent(value -> byKey.put("diffusion", diffusion(value)));
    for (String key : List.of("reaction", "source", "capacity", "exact")) {
      table
          .find(key)
          .ifPresent(
              value ->
                  byKey.put(
                      key,
                      List.of(value.expression(key.equals("exact") ? OF_EXACT : WITH_DIFFUSION))));
    }
    table.find("initial").ifPresent(value -> byKey.put("initial", initial(value)));
    return new Coefficients(
        table.origin(), byKey, table.find("power").map(Coefficients::power).orElse(null));
  }

  static List<Expression> initial(Value value) {
    return List.of(
        value.expression(Stream.concat(POSITION.stream(), Stream.of(Variable.EXACT)).toList()));
  }

  /** Reads a total, which may depend on time alone. */
  static Expression power(Value value) {
    Expression power = value.expression(ANY_STATE);
    if (ANY_STATE.stream().anyMatch(each -> each != Variable.T && power.uses(each))) {
      throw value.fault(
          "a power is a total, so it may depend on t alone; give a density as source or neumann");
    }
    return power;
  }

  private static List<Expression> diffusion(Value value) {
    if (!value.isList()) {
      return List.of(value.expression(ANY_STATE));
    }
    List<List<Value>> rows = value.list(Value::list);
    int n = rows.size();
    if (n < 2 || n > 3 || rows.stream().anyMatch(row -> row.size() != n)) {
      throw value.fault(
          "expected one value, or a matrix of 2 x 2 or 3 x 3, as in [[2, 0], [0, 1]]"
              + value.list().stream()
                  .filter(row -> row.list().size() > n)
                  .findFirst()
                  .map(Value::commaHint)
                  .orElse(""));
    }
    List<Expression> lower = new ArrayList<>();
    for (int row = 0; row < n; row++) {
      for (int column = 0; column <= row; column++) {
        Value below = rows.get(row).get(column);
        Value above = rows.get(column).get(row);
        if (!below.expression(ANY_STATE).sameAs(above.expression(ANY_STATE))) {
          throw value.fault(
              "the matrix must be symmetric, but %s mirrors %s; write the two alike"
                  .formatted(below.plain(), above.plain()));
        }
        lower.add(below.expression(ANY_STATE).from(value.origin()));
      }
    }
    return lower;
  }

  Stream<Expression> formulas() {
    return Stream.concat(byKey.values().stream().flatMap(List::stream), Stream.ofNullable(power));
  }

  Stream<Expression> formulas(String... keys) {
    return Stream.of(keys).flatMap(key -> byKey.getOrDefault(key, List.of()).stream());
  }

  void checkMatrix(int dimension) {
    List<Expression> diffusion = byKey.getOrDefault("diffusion", List.of());
    if (diffusion.size() > 1 && diffusion.size() != dimension * (dimension + 1) / 2) {
      throw new InputException(
          "%1$s: the parts are %2$sD, so the matrix must be %2$s x %2$s"
              .formatted(diffusion.get(0).origin(), dimension));
    }
  }
}
