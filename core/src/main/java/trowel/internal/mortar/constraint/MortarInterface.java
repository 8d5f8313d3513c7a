package trowel.internal.mortar.constraint;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import trowel.internal.mortar.multiplier.InterfaceSide;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.util.LongIndex;

/**
 * A smooth stretch of contact between two parts. The mortar condition on it is (mu, u_nonmortar -
 * u_mortar) = 0 for all multipliers mu of the nonmortar side, where (., .) is the integral of the
 * product over the mortar segments.
 */
public abstract sealed class MortarInterface
    permits LinearInterface, QuadraticInterface, FacetMeanInterface {
  static final int WIDTH = FacetOverlap.WIDTH;

  /** Receives the quadrature points of an interface. */
  public interface PointVisitor {
    /**
     * The point lies on the i-th covered nonmortar facet and on the j-th mortar facet. The values
     * of their vertex functions begin at the offset.
     *
     * @param flux the multiplier's value for a grad u . n on the nonmortar side, or NaN on a
     *     non-eliminable row
     */
    void visit(
        int i, int j, double weight, double[] own, double[] opposite, int offset, double flux);
  }

  final long key;
  final InterfaceSide nonmortar;
  final InterfaceSide mortar;
  final FacetOverlap overlap;

  MortarInterface(long key, InterfaceSide nonmortar, InterfaceSide mortar, FacetOverlap overlap) {
    this.key = key;
    this.nonmortar = nonmortar;
    this.mortar = mortar;
    this.overlap = overlap;
  }

  /** A key that is distinct among all interfaces, and the same on any number of ranks. */
  public long key() {
    return key;
  }

  public int nonmortarPart() {
    return nonmortar.surface.part;
  }

  public int mortarPart() {
    return mortar.surface.part;
  }

  /**
   * The length or area. In a body of revolution it is that of the whole turn, like all integrals.
   */
  public double measure() {
    if (!overlap.isRevolved()) {
      return nonmortar.measure();
    }
    double sum = 0;
    for (int segment = 0; segment < nonmortar.segments.count(); segment++) {
      nonmortar.sample(segment, overlap, false);
      sum += overlap.measure();
    }
    return sum;
  }

  /** Whether the nonmortar side is a {@link PeriodicImage}. */
  public boolean isNonmortarAnImage() {
    return (nonmortar.surface.facets.dofs()[0] & PeriodicImage.MARK) != 0;
  }

  public abstract MortarRows rows();

  /** Returns the pieces in which the rows are integrated instead, if the interface is large. */
  public Optional<InterfacePieces> pieces() {
    return Optional.empty();
  }

  /** Each covered facet of a side, as a {@link DofAddress} of its subdomain and boundary facet. */
  public long[] facets(boolean ofNonmortar) {
    InterfaceSide side = ofNonmortar ? nonmortar : mortar;
    return IntStream.of(side.facets)
        .mapToLong(f -> DofAddress.of(side.surface.subdomain[f], side.surface.facets.index()[f]))
        .toArray();
  }

  /** A test for the {@link DofAddress} of an unknown of the nonmortar side. */
  public LongPredicate nonmortarUnknowns() {
    ContactSurface surface = nonmortar.surface;
    LongIndex addresses = new LongIndex(4 * nonmortar.facets.length);
    for (int f : nonmortar.facets) {
      boolean traced = !surface.traces.isEmpty();
      int count = traced ? surface.traces.get(f).dofs().length : surface.vertices(f);
      for (int k = 0; k < count; k++) {
        addresses.add(traced ? surface.address(f, k) : surface.address(surface.start(f) + k));
      }
    }
    return address -> addresses.find(address) >= 0;
  }

  /** Visits each point with the flux -lambda, where K u + B' lambda = f on the eliminable rows. */
  public void visitPoints(double[] lambda, PointVisitor visitor) {
    IntFunction<IntToDoubleFunction> multiplier = multiplier(lambda);
    for (int i = 0; i < nonmortar.facets.length; i++) {
      IntToDoubleFunction onFacet = multiplier.apply(i);
      for (int segment = nonmortar.start[i]; segment < nonmortar.start[i + 1]; segment++) {
        int j = Arrays.binarySearch(mortar.facets, nonmortar.segments.facing()[segment]);
        nonmortar.sample(segment, overlap, hasIndicators());
        for (int q = 0; q < overlap.count; q++) {
          visitor.visit(
              i,
              j,
              overlap.weight[q],
              overlap.ownValues,
              overlap.oppositeValues,
              WIDTH * q,
              -onFacet.applyAsDouble(q));
        }
      }
    }
  }

  /** Maps a covered facet and a point of the overlap to lambda there, or NaN if unknown. */
  abstract IntFunction<IntToDoubleFunction> multiplier(double[] lambda);

  /** Whether the multipliers jump inside the facets. */
  boolean hasIndicators() {
    return false;
  }
}
