package trowel.internal.casefile;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import trowel.internal.expression.Expression;
import trowel.internal.problem.Part;
import trowel.internal.util.InputException;
import trowel.internal.util.Suggestions;

/** The tables {@code [region.NAME]}, and which of them speaks for a zone. */
record Regions(Map<String, Coefficients> byName) {
  static Regions read(Table top) {
    Map<String, Coefficients> byName = new LinkedHashMap<>();
    if (top.has("region")) {
      Table table = top.table("region");
      for (String name : table.keys()) {
        if (!table.get(name).isTable()) {
          throw table
              .get(name)
              .fault("a region needs the name of a part or a group, as in [region.chip]");
        }
        byName.put(name, Coefficients.read(table.table(name)));
      }
    }
    return new Regions(byName);
  }

  void checkNames(List<Part> parts) {
    Set<String> known = new HashSet<>();
    for (Part part : parts) {
      known.addAll(part.names());
      part.zones().cells().forEach(known::addAll);
    }
    byName.forEach(
        (name, region) -> {
          if (!known.contains(name)) {
            throw new InputException(
                region.origin()
                    + ": no part and no physical group of cells is named \""
                    + name
                    + "\"; "
                    + Suggestions.nearest(name, known));
          }
        });
  }

  /** Key by key, a group overrides its part, and a body the file that it came from. */
  Map<String, List<Expression>> over(Coefficients equation, Part part, int zone) {
    Map<String, List<Expression>> given = new HashMap<>(equation.byKey());
    if (!byName.isEmpty()) {
      given.putAll(
          agreed(part.names().stream().filter(name -> !name.equals(part.name())).toList(), part));
      given.putAll(agreed(List.of(part.name()), part));
      given.putAll(agreed(part.zones().cells().get(zone), part));
    }
    return given;
  }

  private Map<String, List<Expression>> agreed(Collection<String> names, Part part) {
    Map<String, List<Expression>> given = new HashMap<>();
    for (String name : names.stream().sorted().toList()) {
      Coefficients region = byName.get(name);
      if (region != null) {
        region
            .byKey()
            .forEach((key, formulas) -> given.merge(key, formulas, (a, b) -> same(a, b, part)));
      }
    }
    return given;
  }

  private static List<Expression> same(List<Expression> a, List<Expression> b, Part part) {
    for (int i = 0; i < a.size(); i++) {
      if (a.size() != b.size() || !a.get(i).sameAs(b.get(i))) {
        throw new InputException(
            b.get(0).origin()
                + ": some cells of the part \""
                + part.name()
                + "\" get another value from "
                + a.get(0).origin()
                + "; remove one of the two");
      }
    }
    return a;
  }
}
