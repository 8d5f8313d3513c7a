package trowel.internal.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import trowel.internal.expression.Expression;
import trowel.internal.expression.Variable;
import trowel.internal.problem.BoundaryCondition;
import trowel.internal.problem.GroupNames;
import trowel.internal.problem.Material;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.Physics;
import trowel.internal.util.InputException;

/** The physics that {@code [equation]}, the regions and the boundaries describe. */
final class Equations implements Physics {
  private final EquationKind kind;
  private final Coefficients equation;
  private final RegionTables regions;
  private final List<BoundaryEntry> boundaries;
  private final double extent;
  private final boolean usesIndices;

  /**
   * Whether the boundary entries are the same next to every material, and so are compiled only
   * once.
   */
  private final boolean sharesBoundaries;

  private @Nullable List<BoundaryCondition> sharedBoundaries;

  /** Zones with the same formulas share a material, unless a formula uses a part's grid indices. */
  private final Map<List<Object>, Material> compiled = new ConcurrentHashMap<>();

  private Equations(
      EquationKind kind,
      Coefficients equation,
      RegionTables regions,
      List<BoundaryEntry> boundaries,
      double extent) {
    this.kind = kind;
    this.equation = equation;
    this.regions = regions;
    this.boundaries = boundaries;
    this.extent = extent;
    usesIndices = formulas().stream().anyMatch(Expression::usesIndices);
    sharesBoundaries =
        boundaries.stream().flatMap(BoundaryEntry::formulas).noneMatch(Equations::readsMaterial);
  }

  static Physics read(Table top) {
    RegionTables regions = RegionTables.read(top);
    Table table = top.table("equation");
    EquationKind kind = table.choice("kind", EquationKind.DIFFUSION);
    if (kind != EquationKind.BIHARMONIC) {
      table.get("diffusion", 1);
      table.get("reaction", 0);
    }
    if (!table.has("exact")
        && regions.byName().values().stream().noneMatch(r -> r.byKey().containsKey("exact"))) {
      table.get("source", 0);
    }
    List<BoundaryEntry> boundaries = top.list("boundary", BoundaryEntry::read);
    return new Equations(kind, Coefficients.read(table), regions, boundaries, 1);
  }

  @Override
  public Physics atScale(double size) {
    return new Equations(kind, equation, regions, boundaries, size);
  }

  @Override
  public Material material(int dimension, PartInfo part, int zone) {
    Map<String, List<Expression>> given = regions.formulasIn(equation, part, zone);
    if (usesIndices) {
      return material(new LocalEquation(kind, dimension, part, extent, given));
    }
    return compiled.computeIfAbsent(
        List.of(dimension, given),
        key -> material(new LocalEquation(kind, dimension, part, extent, given)));
  }

  private Material material(LocalEquation local) {
    return local.material(sharesBoundaries ? sharedBoundaries(local) : local.compile(boundaries));
  }

  private synchronized List<BoundaryCondition> sharedBoundaries(LocalEquation any) {
    if (sharedBoundaries == null) {
      sharedBoundaries = any.compile(boundaries);
    }
    return sharedBoundaries;
  }

  private static boolean readsMaterial(Expression formula) {
    return formula.usesIndices()
        || Stream.of(Variable.DIFFUSION, Variable.EXACT, Variable.EXACT_FLUX)
            .anyMatch(formula::uses);
  }

  @Override
  public void check(int dimension, List<PartInfo> parts) {
    regions.checkNames(parts);
    List<BoundaryEntry> unrestricted =
        boundaries.stream().filter(entry -> entry.on().isEmpty() && entry.where() == null).toList();
    if (unrestricted.size() > 1) {
      throw new InputException(
          unrestricted.get(1).origin()
              + ": this boundary entry matches no facet, since an earlier one takes all; give that one a where or an on");
    }
    Set<String> groups = GroupNames.ofFacets(parts);
    for (BoundaryEntry entry : boundaries) {
      GroupNames.requireFacetGroups(
          entry.origin() + ".on", entry.on(), groups, "where, as in where = \"near(x, 0)\"");
    }
    tables().forEach(table -> table.checkMatrix(dimension));
    for (Expression formula : formulas()) {
      if (dimension == 2 && (formula.uses(Variable.Z) || formula.uses(Variable.NZ))) {
        throw new InputException(
            formula.origin() + ": the parts are 2D, so there is no z; use x and y");
      }
    }
    if (!equation.byKey().containsKey("exact")) {
      tables()
          .filter(table -> table.byKey().containsKey("exact"))
          .findFirst()
          .ifPresent(table -> checkExact(table, parts));
    }
  }

  /** Errors are measured over the whole model, so every zone needs an exact solution. */
  private void checkExact(Coefficients region, List<PartInfo> parts) {
    for (PartInfo part : parts) {
      for (int zone = 0; zone < part.zones().cells().size(); zone++) {
        if (!regions.formulasIn(equation, part, zone).containsKey("exact")) {
          throw new InputException(
              "%s: exact is given here but not in all of the part \"%s\"; give it in [equation] too"
                  .formatted(region.origin(), part.name()));
        }
      }
    }
  }

  private Stream<Coefficients> tables() {
    return Stream.concat(Stream.of(equation), regions.byName().values().stream());
  }

  private List<Expression> formulas() {
    List<Expression> formulas = new ArrayList<>();
    tables().forEach(table -> table.formulas().forEach(formulas::add));
    boundaries.forEach(entry -> entry.formulas().forEach(formulas::add));
    return formulas;
  }
}
