package trowel;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import trowel.internal.problem.Condition;
import trowel.internal.problem.DiffusionTensor;
import trowel.internal.problem.GroupNames;
import trowel.internal.problem.Material;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.Physics;
import trowel.internal.util.InputException;

/**
 * The coefficients and the boundary conditions that a caller has given.
 *
 * @param conditions the conditions, in the order in which their boundaries were first given
 * @param extent the size of the model
 */
record Equation(
    Map<Slot, List<Lambda>> coefficients, Map<Boundary, Condition> conditions, double extent)
    implements Physics {
  enum Term {
    DIFFUSION,
    REACTION,
    SOURCE
  }

  /** A term in a region, or everywhere if the region is null. */
  record Slot(Term term, @Nullable String region) {
    String origin() {
      String name = term.name().toLowerCase(Locale.ROOT);
      return "the " + name + (region == null ? "" : " in \"" + region + '"');
    }
  }

  static final Equation LAPLACE =
      new Equation(Map.of(), Map.of(), 1)
          .with(Term.DIFFUSION, null, Field.of(1))
          .with(Term.REACTION, null, Field.of(0))
          .with(Term.SOURCE, null, Field.of(0));

  Equation with(Term term, @Nullable String region, Field... entries) {
    Slot slot = new Slot(term, region);
    Map<Slot, List<Lambda>> changed = new LinkedHashMap<>(coefficients);
    changed.put(slot, Stream.of(entries).map(entry -> new Lambda(slot.origin(), entry)).toList());
    return new Equation(changed, conditions, extent);
  }

  Equation with(Boundary boundary, Condition condition) {
    Map<Boundary, Condition> changed = new LinkedHashMap<>(conditions);
    changed.put(requireNonNull(boundary), condition);
    return new Equation(coefficients, changed, extent);
  }

  List<Boundary> boundaries() {
    return List.copyOf(conditions.keySet());
  }

  /** Names a difference from another equation that would change the matrix, if there is one. */
  Optional<String> changeOfMatrix(Equation other) {
    if (!boundaries().equals(other.boundaries())) {
      return Optional.of("the list of boundaries");
    }
    Stream<String> terms =
        Stream.of(this, other)
            .flatMap(each -> each.coefficients.keySet().stream())
            .filter(slot -> slot.term != Term.SOURCE)
            .filter(slot -> !Objects.equals(coefficients.get(slot), other.coefficients.get(slot)))
            .map(Slot::origin);
    Stream<String> kinds =
        boundaries().stream()
            .filter(boundary -> !matrixOf(boundary).equals(other.matrixOf(boundary)))
            .map(boundary -> "the kind of condition or the Robin coefficient on " + boundary);
    return Stream.concat(terms, kinds).findFirst();
  }

  private Object matrixOf(Boundary boundary) {
    Condition condition = requireNonNull(conditions.get(boundary));
    return condition instanceof Condition.Robin robin ? robin.coefficient() : condition.getClass();
  }

  @Override
  public Physics atScale(double size) {
    return new Equation(coefficients, conditions, size);
  }

  @Override
  public void check(int dimension, List<PartInfo> parts) {
    int triangle = dimension * (dimension + 1) / 2;
    Set<String> regions = GroupNames.ofRegions(parts);
    coefficients.forEach(
        (slot, entries) -> {
          if (slot.region != null) {
            GroupNames.requireRegion(slot.origin(), slot.region, regions);
          }
          if (entries.size() != 1 && entries.size() != triangle) {
            throw new InputException(
                "%s: the parts are %sD, so the lower triangle of a matrix has %s entries, not %s"
                    .formatted(slot.origin(), dimension, triangle, entries.size()));
          }
        });
    Set<String> groups = GroupNames.ofFacets(parts);
    conditions.keySet().forEach(boundary -> boundary.check(dimension, groups));
  }

  @Override
  public Material material(int dimension, PartInfo part, int zone) {
    return new Material(
        new DiffusionTensor(List.copyOf(entries(Term.DIFFUSION, part, zone))),
        entries(Term.REACTION, part, zone).get(0),
        entries(Term.SOURCE, part, zone).get(0),
        null,
        conditions.entrySet().stream().map(e -> e.getKey().with(e.getValue(), extent)).toList());
  }

  private List<Lambda> entries(Term term, PartInfo part, int zone) {
    List<Lambda> chosen = requireNonNull(coefficients.get(new Slot(term, null)));
    for (List<String> equals : GroupNames.byPrecedence(part, zone)) {
      chosen =
          equals.stream()
              .flatMap(name -> Stream.ofNullable(coefficients.get(new Slot(term, name))))
              .reduce((a, b) -> agreed(a, b, part))
              .orElse(chosen);
    }
    return chosen;
  }

  private static List<Lambda> agreed(List<Lambda> a, List<Lambda> b, PartInfo part) {
    if (!a.stream()
        .map(Lambda::function)
        .toList()
        .equals(b.stream().map(Lambda::function).toList())) {
      throw GroupNames.clash(b.get(0).origin(), a.get(0).origin(), part);
    }
    return a;
  }
}
