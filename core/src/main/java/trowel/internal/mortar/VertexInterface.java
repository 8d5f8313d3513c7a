package trowel.internal.mortar;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import trowel.internal.linalg.SparseMatrix;

/** An interface between linear elements, with a multiplier for each interior nonmortar node. */
final class VertexInterface extends MortarInterface {
  private final MultiplierSpace space;
  private final MortarSettings settings;

  private VertexInterface(
      long name, Side nonmortar, Side mortar, MortarSettings settings, Overlap overlap) {
    super(name, nonmortar, mortar, overlap);
    this.settings = settings;
    space = new MultiplierSpace(nonmortar.surface, nonmortar.interiorNodes());
  }

  /** Left to choose, it passes over a preferred nonmortar side that has no interior node. */
  static VertexInterface between(
      long name, Side preferred, Side other, MortarSettings settings, Overlap overlap) {
    var made = new VertexInterface(name, preferred, other, settings, overlap);
    boolean swap =
        settings.nonmortar() == MortarSettings.Nonmortar.AUTO
            && made.isLoose()
            && other.interiorNodes().length > 0;
    return swap ? new VertexInterface(name, other, preferred, settings, overlap) : made;
  }

  @Override
  public boolean isLoose() {
    return space.nodes.length == 0 && nonmortar.facets.length > 2;
  }

  @Override
  public MortarRows rows() {
    MortarIntegrals integrals = new MortarIntegrals(nonmortar, hasIndicators(), overlap);
    FacetMultipliers local = multipliers(integrals);
    Columns columns = new Columns(nonmortar, mortar, space.nodes);
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(space.count(), columns.addresses.length);
    for (int i = 0; i < nonmortar.facets.length; i++) {
      local.load(i);
      addNonmortar(local, nonmortar.facets[i], columns, matrix);
      for (int piece = nonmortar.first[i]; piece < nonmortar.first[i + 1]; piece++) {
        addMortar(local, integrals, piece, columns, matrix);
      }
    }
    return new MortarRows(
        name,
        omitsEnds() ? withoutEnds(matrix.build(), columns) : matrix.build(),
        columns.addresses,
        columns.original,
        columns.role,
        space.positions(nonmortar.facets[0]),
        isDual(),
        SideRatios.of(nonmortar, mortar));
  }

  @Override
  IntFunction<IntToDoubleFunction> multiplier(double[] lambda) {
    FacetMultipliers local = multipliers(new MortarIntegrals(nonmortar, hasIndicators(), overlap));
    return i -> {
      int vertices = nonmortar.surface.vertices(nonmortar.facets[i]);
      local.load(i);
      return q -> lambda.length == 0 ? Double.NaN : evaluate(local, lambda, q, vertices);
    };
  }

  private boolean omitsEnds() {
    return settings.crossPoints() == MortarSettings.CrossPoints.DRYJA_WIDLUND
        && space.nodes.length > 0
        && mortar.interiorNodes().length > 0;
  }

  /** The condition of Dryja and Widlund, in which the values at the ends count as 0. */
  private SparseMatrix withoutEnds(SparseMatrix matrix, Columns columns) {
    boolean[] end = new boolean[matrix.columns()];
    IntStream.of(nonmortar.ends())
        .forEach(corner -> end[columns.ofNonmortar[nonmortar.surface.point[corner]]] = true);
    IntStream.of(mortar.ends())
        .forEach(corner -> end[columns.ofMortar[mortar.surface.point[corner]]] = true);
    Arrays.setAll(matrix.values(), k -> end[matrix.index()[k]] ? 0 : matrix.values()[k]);
    return matrix;
  }

  private double evaluate(FacetMultipliers local, double[] lambda, int q, int vertices) {
    double value = 0;
    for (int a = 0; a < vertices; a++) {
      double test =
          hasIndicators()
              ? (a == overlap.nearestVertex(q, vertices) ? 1 : 0)
              : overlap.own[WIDTH * q + a];
      for (int row = 0; row < local.count; row++) {
        value += lambda[local.multiplier[row]] * local.combination[WIDTH * row + a] * test;
      }
    }
    return value;
  }

  private void addNonmortar(
      FacetMultipliers local, int facet, Columns columns, SparseMatrix.Builder matrix) {
    Surface surface = nonmortar.surface;
    for (int row = 0; row < local.count; row++) {
      for (int b = 0; b < surface.vertices(facet); b++) {
        double product = local.products[WIDTH * row + b];
        if (product != 0) {
          matrix.add(
              local.multiplier[row],
              columns.ofNonmortar[surface.point[surface.start(facet) + b]],
              product);
        }
      }
    }
  }

  private void addMortar(
      FacetMultipliers local,
      MortarIntegrals integrals,
      int piece,
      Columns columns,
      SparseMatrix.Builder matrix) {
    int tests = nonmortar.surface.vertices(nonmortar.pieces.facet()[piece]);
    int facing = nonmortar.pieces.facing()[piece];
    double[] combination = local.combination;
    double[] blocks = integrals.mortar;
    int width = integrals.width;
    int first = integrals.block(piece);
    for (int corner = mortar.surface.start(facing), end = mortar.surface.start(facing + 1);
        corner < end;
        corner++, first++) {
      int column = columns.ofMortar[mortar.surface.point[corner]];
      for (int row = 0; row < local.count; row++) {
        double product = 0;
        for (int a = WIDTH * row, last = a + tests, at = first; a < last; a++, at += width) {
          product += combination[a] * blocks[at];
        }
        matrix.add(local.multiplier[row], column, -product);
      }
    }
  }

  private FacetMultipliers multipliers(MortarIntegrals integrals) {
    return new FacetMultipliers(nonmortar, space, integrals, isDual());
  }

  private boolean isDual() {
    return settings.multipliers() == MortarSettings.Multipliers.DUAL;
  }

  @Override
  boolean hasIndicators() {
    return settings.multipliers() == MortarSettings.Multipliers.CONSTANT;
  }
}
