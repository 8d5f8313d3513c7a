package trowel.internal.mortar.constraint;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.multiplier.FacetMultipliers;
import trowel.internal.mortar.multiplier.InterfaceSide;
import trowel.internal.mortar.multiplier.LinearMultipliers;
import trowel.internal.mortar.multiplier.MortarIntegrals;
import trowel.internal.mortar.multiplier.MultiplierLayout;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.mortar.settings.MortarSettings;

/**
 * An interface between linear elements. Its rows are B = [D, -M], with D_ij = (mu_i, phi_j) for the
 * nonmortar functions, M_ij likewise for the mortar ones, and the {@link LinearMultipliers} mu_i.
 *
 * <p>The dual multipliers are those of Wohlmuth, "A mortar finite element method using dual spaces
 * for the Lagrange multiplier" (2000).
 */
public final class LinearInterface extends MortarInterface {
  private final LinearMultipliers space;
  private final MortarSettings settings;

  public LinearInterface(
      long key,
      MultiplierLayout layout,
      InterfaceSide mortar,
      MortarSettings settings,
      FacetOverlap overlap) {
    super(key, layout.side(), mortar, overlap);
    this.settings = settings;
    space = new LinearMultipliers(layout);
  }

  @Override
  public MortarRows rows() {
    LinearRowIntegrator whole = whole();
    SparseMatrix matrix = whole.matrix(overlap);
    return whole.rows(omitsEnds() ? withoutEnds(matrix, whole.columns()) : matrix);
  }

  @Override
  public Optional<InterfacePieces> pieces() {
    return omitsEnds() || overlap.isRevolved()
        ? Optional.empty()
        : InterfacePieces.of(nonmortar, space::owners, this::whole);
  }

  private LinearRowIntegrator whole() {
    return new LinearRowIntegrator(
        key,
        nonmortar,
        space.folding(),
        MortarColumns.of(nonmortar, mortar, space.nodes),
        space.positions(),
        isDual(),
        hasIndicators(),
        nonmortar.ratiosTo(mortar));
  }

  @Override
  IntFunction<IntToDoubleFunction> multiplier(double[] lambda) {
    MortarIntegrals integrals = new MortarIntegrals(nonmortar, hasIndicators(), overlap);
    FacetMultipliers local = new FacetMultipliers(nonmortar, space.folding(), integrals, isDual());
    return i -> {
      int vertices = nonmortar.surface.vertices(nonmortar.facets[i]);
      boolean onPatch = local.multiplier[WIDTH * i] >= lambda.length;
      return q -> onPatch ? Double.NaN : evaluate(local, i, lambda, q, vertices);
    };
  }

  private boolean omitsEnds() {
    return settings.crossPoints() == MortarSettings.CrossPoints.DRYJA_WIDLUND
        && space.nodes.length > 0
        && mortar.interiorNodes().length > 0;
  }

  /**
   * Zeroes the columns of the end points. This is the Dryja-Widlund setting in Stefanica, "Choosing
   * nonmortars: does it influence the performance of FETI-DP algorithms?".
   */
  private SparseMatrix withoutEnds(SparseMatrix matrix, MortarColumns columns) {
    boolean[] end = new boolean[matrix.columns()];
    IntStream.of(nonmortar.ends())
        .forEach(corner -> end[columns.ofNonmortar()[nonmortar.surface.point[corner]]] = true);
    IntStream.of(mortar.ends())
        .forEach(corner -> end[columns.ofMortar()[mortar.surface.point[corner]]] = true);
    Arrays.setAll(matrix.values(), k -> end[matrix.index()[k]] ? 0 : matrix.values()[k]);
    return matrix;
  }

  private double evaluate(FacetMultipliers local, int i, double[] lambda, int q, int vertices) {
    double value = 0;
    for (int a = 0; a < vertices; a++) {
      double test =
          hasIndicators()
              ? (a == overlap.nearestVertex(q, vertices) ? 1 : 0)
              : overlap.ownValues[WIDTH * q + a];
      for (int slot = WIDTH * i; slot < WIDTH * (i + 1) && local.multiplier[slot] >= 0; slot++) {
        value += lambda[local.multiplier[slot]] * local.combination[WIDTH * slot + a] * test;
      }
    }
    return value;
  }

  private boolean isDual() {
    return settings.multipliers() == MortarSettings.Multipliers.DUAL;
  }

  @Override
  boolean hasIndicators() {
    return settings.multipliers() == MortarSettings.Multipliers.CONSTANT;
  }
}
