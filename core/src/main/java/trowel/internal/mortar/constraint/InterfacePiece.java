package trowel.internal.mortar.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.multiplier.InterfaceSide;
import trowel.internal.mortar.multiplier.MultiplierFolding;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.RowSelector;
import trowel.internal.mortar.rows.SideRatios;
import trowel.internal.mortar.segment.ContactFacets;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.mortar.segment.MortarSegments;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Select;

/**
 * Some rows of a large interface between linear elements, before they are integrated. It holds
 * plain arrays, so only the rank that integrates it builds its surfaces. See {@link
 * LinearRowIntegrator} for the last components.
 *
 * @param near the nonmortar facets on which its multipliers lie
 * @param far the mortar facets that those face
 * @param facet the nonmortar facet of each segment, ascending
 */
public record InterfacePiece(
    long key,
    int dimension,
    ContactFacets near,
    ContactFacets far,
    int[] facet,
    int[] facing,
    MultiplierFolding folding,
    MortarColumns columns,
    double[] positions,
    boolean dual,
    boolean indicators,
    SideRatios sides) {
  /** Integrates B, with all columns of the piece. */
  public SparseMatrix matrix() {
    return integrator().matrix(FacetOverlap.in(dimension, 1));
  }

  /** Integrates the rows, which must be dual, and returns them with the columns that they need. */
  public MortarRows rows() {
    LinearRowIntegrator integrator = integrator();
    MortarRows rows = integrator.rows(integrator.matrix(FacetOverlap.in(dimension, 1)));
    return new RowSelector(rows).select(key, Select.range(0, rows.count()));
  }

  /** A test for the {@link DofAddress} of an unknown of the nonmortar side. */
  public LongPredicate nonmortarUnknowns() {
    long[] addresses = Select.at(columns.addresses(), columns.ofNonmortar());
    Arrays.sort(addresses);
    return address -> Arrays.binarySearch(addresses, address) >= 0;
  }

  /** Integration reads neither the measures nor the gaps of the segments. */
  private LinearRowIntegrator integrator() {
    double[] unread = new double[facet.length];
    var segments =
        new MortarSegments(
            new ContactSurface(0, dimension, List.of(near)),
            new ContactSurface(1, dimension, List.of(far)),
            facet,
            facing,
            unread,
            unread);
    return new LinearRowIntegrator(
        key,
        new InterfaceSide(segments, false),
        folding,
        columns,
        positions,
        dual,
        indicators,
        sides);
  }

  public void encode(Encoder out) {
    near.encode(out.putLong(key).putInt(dimension));
    far.encode(out);
    columns.encode(
        out.putInts(facet).putInts(facing).putInts(folding.ofPoint()).putInts(folding.ofFacet()));
    sides.encode(out.putDoubles(positions).putBoolean(dual).putBoolean(indicators));
  }

  public static InterfacePiece decode(Decoder in) {
    return new InterfacePiece(
        in.getLong(),
        in.getInt(),
        ContactFacets.decode(in),
        ContactFacets.decode(in),
        in.getInts(),
        in.getInts(),
        new MultiplierFolding(in.getInts(), in.getInts()),
        MortarColumns.decode(in),
        in.getDoubles(),
        in.getBoolean(),
        in.getBoolean(),
        SideRatios.decode(in));
  }
}
