package trowel.internal.mortar.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import trowel.internal.mesh.search.Quickselect;
import trowel.internal.util.Buckets;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Renumbering;
import trowel.internal.util.Select;

/**
 * One search for {@link MortarSegments}. A large one is divided into pieces that other ranks can
 * search, by recursive bisection of the own facets. The pieces depend on the two surfaces alone.
 */
public final class SegmentSearch {
  /**
   * A piece has up to about so many facets on both sides. Smaller ones would send more facets
   * twice.
   */
  private static final int PIECE = 3000;

  /** Some own facets, and all opposite facets that they may reach. */
  public record Piece(
      int dimension, ContactFacets own, ContactFacets opposite, double limit, double length) {
    public Found search() {
      MortarSegments found =
          MortarSegments.find(
              new ContactSurface(0, dimension, List.of(own)),
              new ContactSurface(1, dimension, List.of(opposite)),
              limit,
              length,
              FacetOverlap.in(dimension, 1));
      return new Found(
          Buckets.of(found.facet(), own.count()).start(),
          found.facing(),
          found.measure(),
          found.gap());
    }

    public void encode(Encoder out) {
      own.encode(out.putInt(dimension));
      opposite.encode(out);
      out.putDouble(limit).putDouble(length);
    }

    public static Piece decode(Decoder in) {
      return new Piece(
          in.getInt(),
          ContactFacets.decode(in),
          ContactFacets.decode(in),
          in.getDouble(),
          in.getDouble());
    }
  }

  /**
   * The segments of a piece, in its numbering. Those of own facet f are {@code start[f] .. start[f
   * + 1]}.
   */
  public record Found(int[] start, int[] facing, double[] measure, double[] gap) {
    public void encode(Encoder out) {
      out.putInts(start).putInts(facing).putDoubles(measure).putDoubles(gap);
    }

    public static Found decode(Decoder in) {
      return new Found(in.getInts(), in.getInts(), in.getDoubles(), in.getDoubles());
    }
  }

  private record Facets(int[] own, int[] opposite) {}

  public final ContactSurface own;
  public final ContactSurface opposite;
  private final double limit;
  private final double length;
  private final FacetOverlap overlap;
  private final List<Facets> pieces = new ArrayList<>();
  private @Nullable MortarSegments segments;

  /** The arguments are those of {@link MortarSegments#find}. */
  public SegmentSearch(
      ContactSurface own,
      ContactSurface opposite,
      double limit,
      double length,
      FacetOverlap overlap) {
    this.own = own;
    this.opposite = opposite;
    this.limit = limit;
    this.length = length;
    this.overlap = overlap;
    if (own.count > 0 && own.count + opposite.count > 2 * PIECE) {
      int[] all = Select.range(0, own.count);
      bisect(all, Select.range(0, opposite.count), box(all));
    }
  }

  /** The same search between two other surfaces. */
  public SegmentSearch between(ContactSurface from, ContactSurface to) {
    return new SegmentSearch(from, to, limit, length, overlap);
  }

  /** Returns the pieces, each of which is made on request. A small search has none. */
  public List<Supplier<Piece>> pieces() {
    if (pieces.isEmpty()) {
      return List.of();
    }
    var numbering = new Renumbering(Math.max(own.xyz.length, opposite.xyz.length) / 3);
    return pieces.stream().<Supplier<Piece>>map(some -> () -> piece(some, numbering)).toList();
  }

  /** Takes what was found in each piece. */
  public void join(List<Found> found) {
    if (pieces.isEmpty()) {
      return;
    }
    int[] start = new int[own.count + 1];
    for (int k = 0; k < pieces.size(); k++) {
      count(pieces.get(k).own, found.get(k).start, start);
    }
    for (int f = 0; f < own.count; f++) {
      start[f + 1] += start[f];
    }
    int count = start[own.count];
    var all =
        new MortarSegments(
            own, opposite, new int[count], new int[count], new double[count], new double[count]);
    for (int k = 0; k < pieces.size(); k++) {
      copy(pieces.get(k), found.get(k), start, all);
    }
    segments = all;
    pieces.clear();
  }

  /** Returns the segments. Any pieces must have been joined. */
  public MortarSegments segments() {
    if (!pieces.isEmpty()) {
      throw new IllegalStateException("the pieces have not been searched");
    }
    if (segments == null) {
      segments = MortarSegments.find(own, opposite, limit, length, overlap);
    }
    return segments;
  }

  private Piece piece(Facets some, Renumbering numbering) {
    ContactFacets near = own.facets.select(some.own, numbering);
    numbering.clear();
    ContactFacets far = opposite.facets.select(some.opposite, numbering);
    numbering.clear();
    return new Piece(own.dimension, near, far, limit, length);
  }

  private static void count(int[] facets, int[] first, int[] counts) {
    for (int i = 0; i < facets.length; i++) {
      counts[facets[i] + 1] = first[i + 1] - first[i];
    }
  }

  private static void copy(Facets piece, Found found, int[] start, MortarSegments all) {
    for (int i = 0; i < piece.own.length; i++) {
      int f = piece.own[i];
      for (int from = found.start[i], to = start[f]; to < start[f + 1]; from++, to++) {
        all.facet()[to] = f;
        all.facing()[to] = piece.opposite[found.facing[from]];
        all.measure()[to] = found.measure[from];
        all.gap()[to] = found.gap[from];
      }
    }
  }

  /**
   * Bisection also ends where a few own facets face many, and both halves would need most of those.
   */
  private void bisect(int[] facets, int[] candidates, double[] box) {
    int[] facing = within(box, candidates);
    if (facing.length == 0) {
      return;
    }
    boolean stalls =
        facets.length < Math.min(own.count, PIECE / 100)
            && 4L * facing.length > 3L * candidates.length;
    if (facets.length + facing.length <= PIECE || facets.length == 1 || stalls) {
      pieces.add(new Facets(facets, facing));
      return;
    }
    int d = own.dimension;
    int axis = 0;
    for (int other = 1; other < d; other++) {
      axis = box[d + other] - box[other] > box[d + axis] - box[axis] ? other : axis;
    }
    double[] keys = new double[facets.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = own.centre[3 * facets[i] + axis];
    }
    int middle = facets.length / 2;
    Quickselect.split(keys, facets, 0, facets.length, middle);
    for (int[] half :
        List.of(Arrays.copyOf(facets, middle), Arrays.copyOfRange(facets, middle, facets.length))) {
      bisect(half, facing, box(half));
    }
  }

  /** The box round some own facets, each widened by its own reach. */
  private double[] box(int[] facets) {
    int d = own.dimension;
    double[] bounds = own.bounds;
    double[] sizes = own.facets.unrefined();
    double[] box = Arrays.copyOfRange(bounds, 2 * d * facets[0], 2 * d * (facets[0] + 1));
    for (int f : facets) {
      double reach = length + limit * sizes[f];
      for (int axis = 0, at = 2 * d * f; axis < d; axis++, at++) {
        box[axis] = bounds[at] - reach < box[axis] ? bounds[at] - reach : box[axis];
        box[d + axis] =
            bounds[at + d] + reach > box[d + axis] ? bounds[at + d] + reach : box[d + axis];
      }
    }
    return box;
  }

  /** Those of some opposite facets that come within their own reach of a box. */
  private int[] within(double[] box, int[] facets) {
    int d = own.dimension;
    double[] bounds = opposite.bounds;
    double[] sizes = opposite.facets.unrefined();
    int[] kept = new int[facets.length];
    int count = 0;
    for (int g : facets) {
      double reach = limit * sizes[g];
      boolean meets = true;
      for (int axis = 0, at = 2 * d * g; axis < d && meets; axis++, at++) {
        meets = bounds[at] - reach <= box[d + axis] && bounds[at + d] + reach >= box[axis];
      }
      kept[count] = g;
      count += meets ? 1 : 0;
    }
    return Arrays.copyOf(kept, count);
  }
}
