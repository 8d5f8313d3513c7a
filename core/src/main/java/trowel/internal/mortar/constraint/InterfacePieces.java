package trowel.internal.mortar.constraint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.multiplier.InterfaceSide;
import trowel.internal.mortar.multiplier.MortarIntegrals;
import trowel.internal.mortar.multiplier.MultiplierFolding;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.SideRatios;
import trowel.internal.mortar.segment.ContactFacets;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;
import trowel.internal.util.Keys;
import trowel.internal.util.Renumbering;
import trowel.internal.util.Select;

/**
 * Divides the rows of a large interface between linear elements into pieces that other ranks can
 * integrate. A piece has all rows of some nonmortar subdomains, so it does not depend on the ranks,
 * and it splits no block of a scaling or of a primal constraint. Facets at the border between
 * pieces are integrated in each.
 */
public final class InterfacePieces {
  /** A piece has at least so many segments. Smaller ones would integrate more facets twice. */
  private static final int SEGMENTS = 3000;

  // Labels of something that the rows of no piece read, or those of several.
  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  private final LinearRowIntegrator whole;
  private final InterfaceSide side;
  private final ContactSurface far;
  private final int[] pieceOfRow;
  private final Buckets rows;

  /** For each piece, the covered facets on which its multipliers lie, ascending. */
  private final Ints[] covered;

  /**
   * The roles of the columns within a piece, where an unknown that other pieces read is not its
   * own.
   */
  private final int[] role;

  /** The first copy of each column's unknown, and all copies for each such first column. */
  private final int[] first;

  private final Buckets copies;

  /** The covered facets that face each distorted mortar facet. It is empty if there is none. */
  private final Map<Integer, Ints> facingDistorted = new HashMap<>();

  /** The columns of each piece that has been made. */
  private final int[][] columns;

  private final Renumbering ofPoints;
  private final Renumbering ofFacets;
  private final Renumbering ofColumns;

  /** Returns nothing if the interface is small, or has only one nonmortar subdomain. */
  static Optional<InterfacePieces> of(
      InterfaceSide side, Supplier<int[]> owners, Supplier<LinearRowIntegrator> whole) {
    if (side.segments.count() < 4 * SEGMENTS) {
      return Optional.empty();
    }
    int[] subdomain = side.surface.subdomain;
    Ints firsts = new Ints(); // the least subdomain of each piece after the first
    for (int i = 1, from = 0; i < side.facets.length; i++) {
      int own = subdomain[side.facets[i]];
      if (own != subdomain[side.facets[i - 1]] && side.start[i] - from >= SEGMENTS) {
        firsts.add(own);
        from = side.start[i];
      }
    }
    int[] borders = firsts.toArray();
    int[] pieceOfRow = owners.get();
    Renumbering used = new Renumbering(borders.length + 1);
    for (int row = 0; row < pieceOfRow.length; row++) {
      int at = Arrays.binarySearch(borders, pieceOfRow[row]);
      pieceOfRow[row] = used.add(at < 0 ? ~at : at + 1);
    }
    int count = used.originals().length;
    return count < 2
        ? Optional.empty()
        : Optional.of(new InterfacePieces(whole.get(), pieceOfRow, count));
  }

  private InterfacePieces(LinearRowIntegrator whole, int[] pieceOfRow, int count) {
    this.whole = whole;
    this.pieceOfRow = pieceOfRow;
    side = whole.nonmortar();
    far = side.segments.opposite();
    rows = Buckets.of(pieceOfRow, count);
    covered = Stream.generate(Ints::new).limit(count).toArray(Ints[]::new);
    role = roles();
    first = MortarRows.firstCopies(whole.columns().addresses(), whole.columns().original());
    copies = Buckets.of(first, first.length);
    columns = new int[count][];
    ofPoints = new Renumbering(Math.max(side.surface.xyz.length, far.xyz.length) / 3);
    ofFacets = new Renumbering(Math.max(side.facets.length, far.count));
    ofColumns = new Renumbering(first.length);
    findDistorted();
  }

  /** The number of rows in all pieces. */
  public int rowCount() {
    return whole.count();
  }

  public SideRatios sides() {
    return whole.sides();
  }

  /** Returns the pieces, each of which is made on request. */
  public List<Supplier<InterfacePiece>> all() {
    return IntStream.range(0, rows.count())
        .<Supplier<InterfacePiece>>mapToObj(k -> () -> piece(k))
        .toList();
  }

  /**
   * Returns the rows of the whole interface, from the {@link InterfacePiece#matrix} of each piece.
   */
  public MortarRows join(List<SparseMatrix> matrices) {
    int[] place = new int[whole.count()];
    for (int k = 0; k < place.length; k++) {
      place[rows.items()[k]] = k;
    }
    return whole.rows(SparseMatrix.stack(matrices, List.of(columns), first.length).select(place));
  }

  /** Lists the facets of each piece, and finds the unknowns that several pieces read. */
  private int[] roles() {
    MortarColumns all = whole.columns();
    int[] readers = new int[all.role().length];
    int[] ofFar = new int[far.count];
    Arrays.fill(readers, NONE);
    Arrays.fill(ofFar, NONE);
    for (int i = 0; i < side.facets.length; i++) {
      int label = addFacet(i);
      mark(side.surface, side.facets[i], label, all.ofNonmortar(), readers);
      int[] facing = side.segments.facing();
      for (int segment = side.start[i]; segment < side.start[i + 1]; segment++) {
        ofFar[facing[segment]] = merge(ofFar[facing[segment]], label);
      }
    }
    for (int g = 0; g < far.count; g++) {
      if (ofFar[g] != NONE) {
        mark(far, g, ofFar[g], all.ofMortar(), readers);
      }
    }
    int[] roles = all.role().clone();
    for (int c = 0; c < roles.length; c++) {
      roles[c] = readers[c] == SEVERAL && MortarRows.isOwn(roles[c]) ? MortarRows.MORTAR : roles[c];
    }
    return roles;
  }

  /** Adds the i-th covered facet to the pieces of its multipliers, and returns their label. */
  private int addFacet(int i) {
    int label = NONE;
    int constant = whole.folding().ofFacet()[i];
    ContactSurface near = side.surface;
    for (int corner = near.start(side.facets[i]);
        corner < near.start(side.facets[i] + 1);
        corner++) {
      int row = constant >= 0 ? constant : whole.folding().ofPoint()[near.point[corner]];
      if (row >= 0 && pieceOfRow[row] != label) {
        Ints list = covered[pieceOfRow[row]];
        if (list.size() == 0 || list.get(list.size() - 1) != i) {
          list.add(i);
        }
        label = merge(label, pieceOfRow[row]);
      }
    }
    return label;
  }

  private static void mark(
      ContactSurface surface, int facet, int label, int[] column, int[] readers) {
    for (int corner = surface.start(facet); corner < surface.start(facet + 1); corner++) {
      int c = column[surface.point[corner]];
      readers[c] = merge(readers[c], label);
    }
  }

  private static int merge(int known, int label) {
    return known == NONE || known == label ? label : SEVERAL;
  }

  private void findDistorted() {
    boolean[] distorted = new boolean[far.count];
    boolean any = false;
    for (int g = 0; g < far.count; g++) {
      distorted[g] = MortarIntegrals.isDistorted(far, g);
      any |= distorted[g];
    }
    for (int i = 0; any && i < side.facets.length; i++) {
      for (int segment = side.start[i]; segment < side.start[i + 1]; segment++) {
        if (distorted[side.segments.facing()[segment]]) {
          facingDistorted.computeIfAbsent(side.segments.facing()[segment], g -> new Ints()).add(i);
        }
      }
    }
  }

  /**
   * The integrals on a distorted mortar facet are corrected together, so a piece needs all its
   * segments.
   */
  private int[] facetsOf(int piece) {
    int[] own = covered[piece].toArray();
    if (facingDistorted.isEmpty()) {
      return own;
    }
    for (int i : own) {
      ofFacets.add(i);
      for (int segment = side.start[i]; segment < side.start[i + 1]; segment++) {
        Ints others = facingDistorted.get(side.segments.facing()[segment]);
        for (int k = 0; others != null && k < others.size(); k++) {
          ofFacets.add(others.get(k));
        }
      }
    }
    int[] all = ofFacets.clear();
    Arrays.sort(all);
    return all;
  }

  private InterfacePiece piece(int piece) {
    int[] facets = facetsOf(piece);
    Ints facet = new Ints(new int[0], 2 * SEGMENTS);
    Ints facing = new Ints(new int[0], 2 * SEGMENTS);
    for (int k = 0; k < facets.length; k++) {
      for (int segment = side.start[facets[k]]; segment < side.start[facets[k] + 1]; segment++) {
        facet.add(k);
        facing.add(ofFacets.add(side.segments.facing()[segment]));
      }
    }
    ContactFacets nonmortar = side.surface.facets.select(Select.at(side.facets, facets), ofPoints);
    int[] points = ofPoints.clear();
    ContactFacets mortar = far.facets.select(ofFacets.clear(), ofPoints);
    int[] own = rows.get(piece);
    var folding =
        new MultiplierFolding(
            inPiece(Select.at(whole.folding().ofPoint(), points), piece, own),
            inPiece(Select.at(whole.folding().ofFacet(), facets), piece, own));
    return new InterfacePiece(
        Keys.of(~whole.key(), piece),
        far.dimension,
        nonmortar,
        mortar,
        facet.toArray(),
        facing.toArray(),
        folding,
        columns(piece, own, points, ofPoints.clear()),
        Select.at(whole.positions(), own, 3),
        whole.dual(),
        whole.indicators(),
        whole.sides());
  }

  private MortarColumns columns(int piece, int[] own, int[] nearPoints, int[] farPoints) {
    MortarColumns all = whole.columns();
    int[] ofNonmortar = Select.at(all.ofNonmortar(), nearPoints);
    int[] ofMortar = Select.at(all.ofMortar(), farPoints);
    for (int[] some : List.of(ofNonmortar, ofMortar)) {
      for (int column : some) {
        for (int k = copies.start()[first[column]]; k < copies.start()[first[column] + 1]; k++) {
          ofColumns.add(copies.items()[k]);
        }
      }
    }
    int[] kept = ofColumns.sort();
    ofColumns.addInPlace(ofNonmortar);
    ofColumns.addInPlace(ofMortar);
    ofColumns.clear();
    columns[piece] = kept;
    return new MortarColumns(
        Select.at(all.addresses(), kept),
        Select.at(all.original(), kept),
        inPiece(Select.at(role, kept), piece, own),
        ofNonmortar,
        ofMortar);
  }

  /** Replaces rows by their numbers in a piece. Those of other pieces all get the next number. */
  private int[] inPiece(int[] some, int piece, int[] own) {
    for (int k = 0; k < some.length; k++) {
      if (some[k] >= 0) {
        some[k] = pieceOfRow[some[k]] == piece ? Arrays.binarySearch(own, some[k]) : own.length;
      }
    }
    return some;
  }
}
