package trowel.internal.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import trowel.internal.element.Element;
import trowel.internal.simulation.Case;
import trowel.internal.solver.SolverSettings;

/**
 * What a case file says.
 *
 * @param title empty where there is none
 * @param fields whether the solution is written out
 * @param asRun the tables of the file, with overrides and defaults filled in
 * @param warnings for one rank to log
 */
public record CaseFile(
    Case input, String title, boolean fields, Map<String, Object> asRun, List<String> warnings) {
  private static final int FORMAT = 1;
  private static final int MOST_REFINEMENTS = 20;

  /**
   * Reads a file.
   *
   * @param sets overrides of the form KEY=VALUE, of which a later one wins
   * @throws trowel.internal.util.InputException with the place of the first fault
   */
  public static CaseFile read(Path file, List<String> sets) {
    List<String> warnings = new ArrayList<>();
    Node.Entries tree = tree(file, sets, warnings::add);
    tree.entries().remove("study");
    Parameters parameters = new Parameters();
    Table top = top(tree, parameters);
    top.table("equation").get("kind", "diffusion").oneOf(List.of("diffusion"));
    Element element = top.table("discretization").choice("element", Element.LINEAR);
    Seed seed = new Seed(top);
    Table output = top.table("output");
    int refine = top.table("mesh").get("refine", 0).integer(0, MOST_REFINEMENTS);
    SolverSettings solver =
        SolverTable.read(top.table("solver"), element, refine, top.has("adapt"));
    Case input =
        new Case(
            PartTables.read(top, file, seed),
            refine,
            element,
            Equations.read(top),
            MortarTable.read(top.table("mortar"), element, solver.method(), seed),
            solver,
            top.find("adapt").map(adapt -> AdaptTable.read(adapt.table(), element)).orElse(null),
            probes(output.get("probes", List.of())),
            origins(file, top));
    String title = top.find("title").map(Value::text).orElse("");
    boolean fields = output.get("fields", true).bool();
    parameters.refuseIdleOverrides();
    seed.refuseIfIdle();
    return new CaseFile(input, title, fields, tree.plain(), List.copyOf(warnings));
  }

  /** The top table of a file, for the reader of its {@code [study]}. */
  public static Table open(Path file, List<String> sets) {
    return top(tree(file, sets, warning -> {}), new Parameters());
  }

  private static Node.Entries tree(Path file, List<String> sets, Consumer<String> warn) {
    Node.Entries tree = TomlTree.parse(file.toString(), TomlText.read(file, warn));
    sets.forEach(assignment -> Overrides.apply(tree, assignment));
    return tree;
  }

  private static Table top(Node.Entries tree, Parameters parameters) {
    Value whole = new Value(tree, "", Schema.TOP, parameters);
    Node format = tree.entries().computeIfAbsent("format", key -> Node.of(tree.place(), FORMAT));
    if (whole.child("format", format).number() != FORMAT) { // first, since it explains unknown keys
      throw whole
          .child("format", format)
          .fault("this version of Trowel reads format " + FORMAT + " only");
    }
    Table top = whole.table();
    top.find("parameters").map(Value::table).ifPresent(parameters::define);
    return top;
  }

  /** A list of points, or one point. */
  private static List<double[]> probes(Value probes) {
    boolean single = !probes.list().isEmpty() && probes.list().stream().noneMatch(Value::isList);
    return single ? List.of(probes.point()) : probes.list(Value::point);
  }

  private static UnaryOperator<String> origins(Path file, Table top) {
    Map<String, String> origins = new HashMap<>();
    for (String name : top.keys()) {
      if (top.get(name).isTable()) {
        Table table = top.table(name);
        table.keys().forEach(key -> origins.put(name + "." + key, table.get(key).origin()));
      }
    }
    return key -> origins.getOrDefault(key, file + ": " + key);
  }
}
