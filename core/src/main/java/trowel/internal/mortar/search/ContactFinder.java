package trowel.internal.mortar.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.mortar.constraint.PeriodicImage;
import trowel.internal.mortar.multiplier.NonmortarRule;
import trowel.internal.mortar.segment.ContactFacets;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.mortar.segment.SegmentSearch;
import trowel.internal.mortar.settings.InterfaceRule;
import trowel.internal.mortar.settings.MortarSettings;
import trowel.internal.mortar.settings.PeriodicMap;
import trowel.internal.problem.PartInfo;
import trowel.internal.util.Bounds;

/** Starts a {@link ContactSearch} for each pair of parts. It is not thread-safe. */
public final class ContactFinder {
  /** Facets are compared up to this share of the larger one apart, so that near misses are seen. */
  private static final double REACH = 0.5;

  final MortarSettings settings;
  final List<FiniteElement> elements;
  final NonmortarRule nonmortarRule;
  final RuleMatcher rules;
  final IntPredicate isBox;

  private final int dimension;
  private final boolean isAxisymmetric;
  private final Map<FiniteElement, FacetOverlap> revolved = new HashMap<>();
  private final List<PartInfo> parts;
  private final Map<Integer, FacetOverlap> overlaps = new HashMap<>();

  /**
   * @param elements the element of each part
   * @param isBox whether a part is known to have plane faces only
   * @param bounds the bounds of the whole model
   * @param isAxisymmetric whether the mortar integrals are weighted by 2 pi x
   */
  public ContactFinder(
      List<PartInfo> parts,
      List<FiniteElement> elements,
      IntPredicate isBox,
      double[] bounds,
      boolean isAxisymmetric,
      MortarSettings settings) {
    this.isAxisymmetric = isAxisymmetric;
    this.parts = parts;
    this.elements = elements;
    this.isBox = isBox;
    this.settings = settings;
    dimension = bounds.length / 2;
    nonmortarRule = new NonmortarRule(settings, parts, elements);
    rules = new RuleMatcher(settings.rules(), parts, dimension, Bounds.diagonal(bounds));
  }

  /** How far to look for facets, as a share of the facet size before refinement. */
  public double reach() {
    return Math.max(REACH, 2 * settings.gap().orElse(0));
  }

  /** The least distance to search from a part, for the gaps that the user has given as lengths. */
  public double reachOf(int part) {
    double widest = 0;
    for (InterfaceRule rule : settings.rules()) {
      widest = rule.concerns(parts.get(part)) ? Math.max(widest, rule.gap().orElse(0)) : widest;
    }
    return 2 * widest;
  }

  /**
   * Begins the search between two parts, which may be the same. Facets come in the order of the
   * subdomains.
   *
   * @param period the map that carries the first part to the other, or null if they touch as they
   *     lie
   */
  public SurfacePair between(
      int part,
      List<ContactFacets> facets,
      int other,
      List<ContactFacets> otherFacets,
      @Nullable PeriodicMap period) {
    List<ContactFacets> placed =
        period == null
            ? facets
            : facets.stream().map(some -> PeriodicImage.of(some, period)).toList();
    var search =
        new SegmentSearch(
            new ContactSurface(part, dimension, placed),
            new ContactSurface(other, dimension, otherFacets),
            reach(),
            Math.max(reachOf(part), reachOf(other)),
            overlap(part, other));
    return new SurfacePair(search, isBox.test(part) && isBox.test(other), period);
  }

  /**
   * Decides which of the segments between two surfaces are joined.
   *
   * @param apart whether the user keeps the two parts from being joined
   */
  public ContactSearch decide(SurfacePair surfaces, boolean apart) {
    return new ContactSearch(surfaces, apart, this);
  }

  /** Returns the element of the higher degree among those of two parts. */
  FiniteElement element(int part, int other) {
    return elements.get(elements.get(part).degree() == 2 ? part : other);
  }

  /**
   * The rules of the mortar integrals. Searches and the coverage of facets take the plain {@link
   * #overlap}.
   */
  FacetOverlap weighted(int part, int other) {
    return isAxisymmetric
        ? revolved.computeIfAbsent(
            element(part, other), e -> FacetOverlap.revolved(e.degree(), e.isOnFacets()))
        : overlap(part, other);
  }

  FacetOverlap overlap(int part, int other) {
    return overlaps.computeIfAbsent(
        element(part, other).degree(), degree -> FacetOverlap.in(dimension, degree));
  }
}
