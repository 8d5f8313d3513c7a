package trowel.internal.mortar.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import trowel.internal.mortar.search.OccludingFaces.Cover;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.mortar.segment.SegmentSearch;
import trowel.internal.mortar.settings.InterfaceRule;
import trowel.internal.mortar.settings.PeriodicMap;
import trowel.internal.util.Bounds;
import trowel.internal.util.Buckets;
import trowel.internal.util.Select;

/**
 * Decides which mortar segments between two parts are joined. The geometry decides first, the
 * user's rules override it, and last a nearer part hides a farther one. That last step needs the
 * results of other searches, and is left out if none {@link #needsOcclusion needs it}.
 */
public final class ContactSearch {
  /** A gap that the user gives is bridged where the normals are opposite to within 45 degrees. */
  private static final double BRIDGING = -0.707;

  /** A face across a gap can hide another if the normals are opposite to within 26 degrees. */
  private static final double OCCLUDING = -0.9;

  /** Probes keep this multiple of the depth by which facets cross away from a contact. */
  private static final double CROSSING_MARGIN = 1.5;

  /** The uncertainty of the covered share of a facet, between planes and between curved faces. */
  private static final double FLAT_SLACK = 1e-3;

  private static final double CURVED_SLACK = 0.3;

  private final ContactFinder finder;
  private final FacetOverlap overlap;
  private final boolean apart;
  private final SegmentSearch search;
  private final @Nullable PeriodicMap period;
  private final MortarSegments near;

  /** Both are null if all segments coincide and no outline can be shared, as between two boxes. */
  private final @Nullable SegmentGaps gaps;

  private final @Nullable OutlineSlivers outlines;

  /** For each segment: the index of its rule or -1, and whether it is joined. */
  private final int[] rule;

  private final boolean[] joined;

  /** For each pair of faces, whether another part lies between them. */
  private final boolean[] hidden;

  /** One for each of the two surfaces, once {@link #occludingFaces} has been called. */
  private List<Occlusion> occlusions = List.of();

  /** The search from the second surface, if it is needed. */
  private @Nullable SegmentSearch reverse;

  ContactSearch(SurfacePair surfaces, boolean apart, ContactFinder finder) {
    this.finder = finder;
    this.apart = apart;
    search = surfaces.search;
    period = surfaces.period;
    overlap = finder.overlap(search.own.part, search.opposite.part);
    near = search.segments();
    SurfacePair.Unrefined unrefined = surfaces.unrefined();
    gaps = unrefined == null ? null : new SegmentGaps(near, unrefined, finder.isBox, overlap);
    rule = finder.rules.match(near, period != null, overlap);
    joined = new boolean[near.count()];
    for (int segment = 0; segment < joined.length; segment++) {
      joined[segment] =
          !apart
              && isJoined(segment)
              && (period == null
                  || !period.isHalfTurn()
                  || HalfTurn.isSource(period, near.own(), near.facet()[segment]));
    }
    hidden = new boolean[gaps == null ? 0 : gaps.pairs().size()];
    outlines = gaps != null && surfaces.mayHaveOutlines ? gaps.outlines(joinedSegments()) : null;
  }

  /**
   * Returns points just inside one part, away from the contact and within a box round the other
   * part. If the other part holds one of them, their volumes overlap.
   */
  public List<double[]> overlapProbes(boolean ofFirst, double[] box) {
    ContactSurface surface = ofFirst ? near.own() : near.opposite();
    int[] facet = ofFirst ? near.facet() : near.facing();
    double[] depth = new double[surface.count];
    Arrays.fill(depth, -1);
    for (int segment = 0; segment < joined.length; segment++) {
      boolean meets = joined[segment] || touches(segment);
      double crossing =
          CROSSING_MARGIN
              * (meets ? near.distance(segment) : requireNonNull(gaps).harmlessCrossing(segment));
      if ((meets || crossing > 0) && crossing > depth[facet[segment]]) {
        depth[facet[segment]] = crossing;
      }
    }
    return OverlapProbes.of(surface, depth, box);
  }

  /** Whether a nearer part could hide some of the faces that this search has paired. */
  public boolean needsOcclusion() {
    return gaps != null
        && gaps.pairs().stream().anyMatch(pair -> !pair.isExact() || pair.uncertainty() > 0);
  }

  /** Whether a joined face has a curved outline, along which there may be slivers. */
  public boolean hasOutlines() {
    return outlines != null && !outlines.isEmpty();
  }

  /** The faces that this search has found in front of the facets of each subdomain. */
  public List<OccludingFaces> occludingFaces() {
    Occlusion first = new Occlusion(near.own(), near.count());
    Occlusion second = new Occlusion(near.opposite(), near.count());
    occlusions = List.of(first, second);
    for (int segment = 0; segment < joined.length; segment++) {
      if (joined[segment]
          || touches(segment)
          || (gap(segment) > 0 && near.cosine(segment) < OCCLUDING)) {
        int pair = gaps == null ? 0 : gaps.pairOf(segment);
        int f = near.facet()[segment];
        int g = near.facing()[segment];
        first.add(segment, f, pair, cover(segment, near.own(), f, near.opposite(), g));
        if (!isSelf()) { // the segment comes again with its facets exchanged
          second.add(segment, g, pair, cover(segment, near.opposite(), g, near.own(), f));
        }
      }
    }
    return Stream.concat(first.occludingFaces().stream(), second.occludingFaces().stream())
        .toList();
  }

  /**
   * Unjoins the hidden segments, given all faces in front of each part's subdomains, in their
   * order. A gap that holds another part anywhere stays open everywhere, unless the user bridges
   * it.
   */
  public void hide(List<OccludingFaces> ofFirst, List<OccludingFaces> ofSecond) {
    occlusions.get(0).setOccludingFaces(ofFirst);
    occlusions.get(1).setOccludingFaces(ofSecond);
    if (gaps == null) {
      return;
    }
    for (int segment = 0; segment < joined.length; segment++) {
      if (occlusions.get(0).hides(segment) || occlusions.get(1).hides(segment)) {
        joined[segment] = false;
        if (gaps.pairOf(segment) >= 0) {
          hidden[gaps.pairOf(segment)] = true;
        }
      }
    }
    for (int segment = 0; segment < joined.length; segment++) {
      int pair = gaps.pairOf(segment);
      joined[segment] &= (pair < 0 || !hidden[pair] || hasGivenGap(segment));
    }
  }

  /** Finds the slivers, given the covered share of each facet of each part's subdomains. */
  public List<Sliver> slivers(List<double[]> ofFirst, List<double[]> ofSecond) {
    if (outlines == null || gaps == null || outlines.isEmpty()) {
      return List.of();
    }
    IntPredicate firstWall = covered(gaps.first, ofFirst);
    IntPredicate secondWall = covered(gaps.second, ofSecond);
    List<Sliver> own = outlines.on(true, near.own(), gaps.first.ancestor(), firstWall, secondWall);
    List<Sliver> opposite =
        outlines.on(false, near.opposite(), gaps.second.ancestor(), secondWall, firstWall);
    return Stream.concat(own.stream(), opposite.stream()).toList();
  }

  /**
   * Starts the search from the second surface, which sees other segments where joined facets are
   * not parallel. Call it once, when no more segments will be hidden.
   */
  public List<SegmentSearch> reverseSearches() {
    for (int segment = 0; gaps != null && segment < joined.length; segment++) {
      if (joined[segment] && !near.isParallel(segment)) {
        reverse = search.between(search.opposite, search.own);
        return List.of(reverse);
      }
    }
    return List.of();
  }

  /** The contact that the joined segments make, once the {@link #reverseSearches} are done. */
  public Contact contact() {
    int[] kept = joinedSegments();
    double widest = 0;
    for (int k = 0; k < kept.length && gaps != null && gaps.hasGaps(); k++) {
      widest = Math.max(widest, Math.abs(gap(kept[k])));
    }
    MortarSegments forth = near.select(kept);
    MortarSegments back =
        reverse == null ? forth.mirrored() : reverse.segments().agreeingWith(near, joined);
    return new Contact(
        new Contact.View(
            forth, gaps == null || reverse == null ? null : gaps.curvedFaces(true, kept)),
        new Contact.View(
            back, gaps == null || reverse == null ? null : gaps.curvedFaces(false, kept)),
        widest,
        period,
        finder);
  }

  /** The indices of the rules that have had an effect here. */
  public int[] usedRules() {
    boolean[] used = new boolean[finder.settings.rules().size()];
    for (int segment = 0; segment < rule.length && !apart; segment++) {
      if (rule[segment] >= 0) {
        boolean keptApart = !ruleOf(segment).joined() && !isBackToBack(segment);
        used[rule[segment]] |= joined[segment] || keptApart;
      }
    }
    return Select.where(used.length, r -> used[r]);
  }

  /** The notes on those pairs of faces that no part hides and that the user has not settled. */
  public List<ContactNote> notes() {
    if (gaps == null
        || apart
        || (!isSelf() && gaps.pairs().stream().allMatch(FacePair::isPlainContact))) {
      return List.of();
    }
    List<ContactNote> notes = new ArrayList<>();
    Buckets members =
        Buckets.of(IntStream.range(0, joined.length).map(gaps::pairOf).toArray(), hidden.length);
    for (int pair = 0; pair < hidden.length; pair++) {
      FacePair faces = gaps.pairs().get(pair);
      int[] segments = members.get(pair);
      if (!hidden[pair]) {
        Predicate<ContactNote> isOpen =
            note ->
                2 * IntStream.of(segments).filter(p -> isSettled(p, note)).count()
                    < segments.length;
        (isSelf() ? faces.noteOnSelfContact() : faces.note()).filter(isOpen).ifPresent(notes::add);
      }
    }
    return notes;
  }

  private boolean isSettled(int segment, ContactNote note) {
    boolean aboutContact = note.kind().isJoined() || note.kind() == ContactNote.Kind.SELF;
    if (rule[segment] >= 0) {
      return aboutContact || joined[segment] || !ruleOf(segment).joined();
    }
    return finder.settings.gap().isPresent() && (joined[segment] || note.kind().isJoined());
  }

  private boolean isJoined(int segment) {
    if (rule[segment] < 0 ? isSelf() : !ruleOf(segment).joined()) {
      return false;
    }
    if (!hasGivenGap(segment)) {
      return touches(segment);
    }
    boolean hasOwnGap = rule[segment] >= 0 && ruleOf(segment).gap().isPresent();
    boolean within =
        hasOwnGap
            ? Math.abs(gap(segment)) <= ruleOf(segment).gap().getAsDouble() * (1 + 1e-9)
            : near.gap()[segment] <= finder.settings.gap().orElseThrow();
    return within
        && !isBackToBack(segment)
        && (touches(segment) || near.cosine(segment) < BRIDGING);
  }

  private boolean hasGivenGap(int segment) {
    return finder.settings.gap().isPresent()
        || (rule[segment] >= 0 && ruleOf(segment).gap().isPresent());
  }

  private Cover cover(
      int segment, ContactSurface surface, int facet, ContactSurface opposite, int facing) {
    FacePair faces =
        gaps == null || gaps.pairOf(segment) < 0 ? null : gaps.pairs().get(gaps.pairOf(segment));
    return new Cover(
        near.measure()[segment] / surface.measure[facet],
        faces == null || faces.isFlat() ? FLAT_SLACK : CURVED_SLACK,
        gap(segment),
        faces == null ? 0 : faces.uncertainty(),
        opposite.facets.depth()[facing]);
  }

  /** Tests whether some child of an unrefined facet is mostly covered. */
  private static IntPredicate covered(UnrefinedSurface unrefined, List<double[]> shares) {
    double[] share = Bounds.concatenate(shares);
    boolean[] covered = new boolean[unrefined.surface().count];
    for (int f = 0; f < unrefined.ancestor().length; f++) {
      covered[unrefined.ancestor()[f]] |= share[f] > 0.5;
    }
    return facet -> covered[facet];
  }

  private int[] joinedSegments() {
    return Select.where(joined.length, segment -> joined[segment]);
  }

  private InterfaceRule ruleOf(int segment) {
    return finder.settings.rules().get(rule[segment]);
  }

  private boolean isSelf() {
    return period == null && near.own().part == near.opposite().part;
  }

  private boolean touches(int segment) {
    return gaps == null || gaps.touches(segment);
  }

  private double gap(int segment) {
    return gaps == null ? 0 : gaps.gap(segment);
  }

  private boolean isBackToBack(int segment) {
    return gaps != null && gaps.isBackToBack(segment);
  }
}
