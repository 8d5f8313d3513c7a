package trowel.internal.mortar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import trowel.internal.element.Element;
import trowel.internal.problem.Part;
import trowel.internal.util.Buckets;
import trowel.internal.util.Keys;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * Where two parts touch, found from their facets alone. It is used in two steps: its claims tell
 * the subdomains what is covered, and with their answers it makes the interfaces.
 */
public final class Contact {
  /** The widest gaps that are joined, over the facet size. A chord is up to 0.09 from its arc. */
  private static final double FLAT_GAP = 0.01;

  private static final double CURVED_GAP = 0.15;
  private static final double NEAR_MISS = 0.5;

  /**
   * Two parts that all but touch.
   *
   * @param gap the value of the setting that would join them there
   */
  public record NearMiss(double[] point, double distance, double gap) {}

  private record Sides(long name, Side first, Side second, boolean firstIsNonmortar) {
    Side nonmortar() {
      return firstIsNonmortar ? first : second;
    }

    Side mortar() {
      return firstIsNonmortar ? second : first;
    }
  }

  private final Surface first;
  private final Surface second;
  private final MortarSettings settings;

  /** Of the two, one of the greater degree. */
  private final Element element;

  private final NonmortarRule rule;
  private final Overlap overlap;
  private final Pieces near;
  private final List<Sides> interfaces = new ArrayList<>();

  /** How far to look for facets, as a fraction of the facet size before refinement. */
  public static double reach(MortarSettings settings) {
    return Math.max(NEAR_MISS, 2 * settings.gap().orElse(0));
  }

  /** What the contacts of one thread have in common. */
  public static final class Finder {
    private final int dimension;
    private final MortarSettings settings;
    private final List<Element> elements;
    private final NonmortarRule rule;
    private final Map<Integer, Overlap> overlaps = new HashMap<>();

    /** Each part has its element. */
    public Finder(
        int dimension, List<Part> parts, List<Element> elements, MortarSettings settings) {
      this.elements = elements;
      rule = new NonmortarRule(settings, parts, elements);
      this.dimension = dimension;
      this.settings = settings;
    }

    /** Each part's facets come in the order of its subdomains. */
    public Contact between(int part, List<Facets> facets, int other, List<Facets> otherFacets) {
      return new Contact(
          new Surface(part, dimension, facets), new Surface(other, dimension, otherFacets), this);
    }
  }

  private Contact(Surface first, Surface second, Finder finder) {
    this.first = first;
    this.second = second;
    settings = finder.settings;
    Element earlier = finder.elements.get(first.part);
    element = earlier.degree() == 2 ? earlier : finder.elements.get(second.part);
    rule = finder.rule;

    overlap =
        finder.overlaps.computeIfAbsent(
            element.degree(), degree -> Overlap.in(finder.dimension, degree));
    near = Pieces.find(first, second, reach(settings), overlap);
    double widest = settings.gap().orElse(CURVED_GAP);
    Pieces forth = upTo(near, widest);
    if (forth.count() == 0) {
      return;
    }
    Pieces back =
        forth.areParallel() ? forth.mirrored() : Pieces.find(second, first, widest, overlap);
    if (settings.gap().isEmpty() && upTo(forth, FLAT_GAP).count() < forth.count()) {
      Sheets here = new Sheets(forth, back);
      Sheets there = new Sheets(back, forth);
      forth = closeOrCurved(forth, here, there);
      back = closeOrCurved(back, there, here);
    }
    divide(forth, back);
  }

  public List<Claim> claims() {
    List<Claim> claims = new ArrayList<>();
    for (Sides sides : interfaces) {
      for (Side side : List.of(sides.first, sides.second)) {
        IntPredicate isDeep =
            i ->
                element.isOnFacets()
                    && FacetInterface.isDeep(side, i, side == sides.mortar(), element);
        claims.addAll(side.claims(sides.name, side == sides.nonmortar(), isDeep, overlap));
      }
    }
    return claims;
  }

  /** In 2D, pairs of {@link #nodeName}s: the nodes of both parts at which an interface ends. */
  public List<long[]> crossPoints() {
    List<long[]> pairs = new ArrayList<>();
    for (Sides sides : interfaces) {
      int[] others = sides.second.ends();
      for (int a : sides.first.ends()) {
        for (int b : others) {
          double size = Math.min(first.size[first.facetOf[a]], second.size[second.facetOf[b]]);
          if (Math.hypot(first.x(a, 0) - second.x(b, 0), first.x(a, 1) - second.x(b, 1))
              < 1e-4 * size) {
            pairs.add(
                new long[] {
                  nodeName(first.part, first.key(a)), nodeName(second.part, second.key(b))
                });
          }
        }
      }
    }
    return pairs;
  }

  /** A name for a vertex that is distinct among all parts. */
  public static long nodeName(int part, long key) {
    return Keys.of(part, key);
  }

  /**
   * Points just inside one part and away from the contact, which lie in a box round the other. If
   * the other part holds one of them, the two overlap.
   */
  public List<double[]> intruders(int part, double[] box) {
    boolean isFirst = part == first.part;
    List<Side> sides = interfaces.stream().map(i -> isFirst ? i.first : i.second).toList();
    return Intruders.of(isFirst ? first : second, sides, box);
  }

  /** Takes the answers of each part's subdomains, in their order. */
  public void learn(List<FacetStates> ofFirst, List<FacetStates> ofSecond) {
    first.learn(ofFirst);
    second.learn(ofSecond);
  }

  /** After {@link #learn}: the narrowest gap between facets that nothing was joined to. */
  public Optional<NearMiss> nearMiss() {
    int best = -1;
    for (int p = 0; p < near.count(); p++) {
      int f = near.facet()[p];
      int g = near.facing()[p];
      if (first.claims[f] + second.claims[g] == 0
          && first.cosine(f, second, g) < -0.98
          && first.hasAhead(f, second, g)
          && near.measure()[p] > 0.01 * Math.min(first.measure[f], second.measure[g])
          && (best < 0 || near.gap()[p] < near.gap()[best])) {
        best = p;
      }
    }
    return best < 0
        ? Optional.empty()
        : Optional.of(
            new NearMiss(
                first.centreOf(near.facet()[best]), near.distance(best), 1.2 * near.gap()[best]));
  }

  /** After {@link #learn}. */
  public List<MortarInterface> interfaces() {
    return interfaces.stream().map(this::join).toList();
  }

  private MortarInterface join(Sides sides) {
    if (element.isOnFacets()) {
      return new FacetInterface(sides.name, sides.nonmortar(), sides.mortar(), element, overlap);
    }
    boolean dual = settings.multipliers() == MortarSettings.Multipliers.DUAL;
    return element.degree() == 2
        ? new NodeInterface(sides.name, sides.nonmortar(), sides.mortar(), dual, overlap)
        : VertexInterface.between(sides.name, sides.nonmortar(), sides.mortar(), settings, overlap);
  }

  /** An interface is what a sheet of one part has in common with a sheet of the other. */
  private void divide(Pieces forth, Pieces back) {
    Sheets here = new Sheets(forth, back);
    Sheets there = new Sheets(back, forth);
    LongIndex pairs = new LongIndex(4);
    int[] label = new int[forth.count()];
    for (int p = 0; p < label.length; p++) {
      label[p] = pairs.add(Address.of(here.of(forth.facet()[p]), there.of(forth.facing()[p])));
    }
    int[] backLabel = new int[back.count()];
    for (int p = 0; p < backLabel.length; p++) {
      backLabel[p] = pairs.find(Address.of(here.of(back.facing()[p]), there.of(back.facet()[p])));
    }
    Buckets ours = Buckets.of(label, pairs.size());
    Buckets theirs = Buckets.of(backLabel, pairs.size());
    for (int i = 0; i < pairs.size(); i++) {
      Pieces pieces = forth.select(ours.get(i));
      boolean curved =
          here.isCurved(pieces.facet()[0])
              || there.isCurved(pieces.facing()[0])
              || !pieces.areParallel();
      add(pieces, back.select(theirs.get(i)), curved);
    }
  }

  /** Keeps the facets that both sides see, so that each claims all that the other reads. */
  private void add(Pieces forth, Pieces back, boolean curved) {
    Pieces ours = forth.facingThoseOf(back);
    Pieces theirs = back.facingThoseOf(forth);
    if (ours.count() < forth.count() || theirs.count() < back.count()) {
      add(ours, theirs, curved);
      return;
    }
    long name = Keys.of(Keys.of(first.part, second.part), interfaces.size());
    Side here = new Side(forth, curved);
    Side there = new Side(back, curved);
    if (here.isSubstantial() || there.isSubstantial()) {
      interfaces.add(new Sides(name, here, there, rule.prefers(name, here, there)));
    }
  }

  private static Pieces upTo(Pieces pieces, double gap) {
    return pieces.select(Select.where(pieces.count(), p -> pieces.gap()[p] <= gap));
  }

  private static Pieces closeOrCurved(Pieces pieces, Sheets own, Sheets opposite) {
    return pieces.select(
        Select.where(
            pieces.count(),
            p ->
                pieces.gap()[p] <= FLAT_GAP
                    || own.isCurved(pieces.facet()[p])
                    || opposite.isCurved(pieces.facing()[p])));
  }
}
