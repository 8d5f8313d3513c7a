package trowel.internal.casefile;

import java.nio.file.Path;
import trowel.internal.element.Element;
import trowel.internal.simulation.Case;
import trowel.internal.simulation.Simulation;
import trowel.internal.solver.SolverSettings;

/** Reads a case of -div(a grad u) + b u = f. */
final class DiffusionCase {
  private static final int MOST_REFINEMENTS = 20;

  private DiffusionCase() {}

  static Case read(Table top, Path file, Seed seed) {
    Element element = top.table("discretization").choice("element", Element.LINEAR);
    int refine = refine(top);
    SolverSettings solver =
        SolverTable.read(top.table("solver"), element, refine, top.has("adapt"));
    return new Case(
        Simulation.DIFFUSION,
        PartTables.read(top, file, seed),
        refine,
        element,
        Equations.read(top),
        MortarTable.read(top.table("mortar"), element, solver.method(), seed),
        solver,
        top.find("adapt").map(adapt -> AdaptTable.read(adapt.table(), element)).orElse(null),
        CaseFile.probes(top),
        CaseFile.origins(file, top));
  }

  static int refine(Table top) {
    return top.table("mesh").get("refine", 0).integer(0, MOST_REFINEMENTS);
  }
}
