package trowel.internal.mortar;

import trowel.internal.linalg.SparseMatrix;
import java.util.Arrays;
import trowel.internal.element.FacetMap;

/** A smooth stretch of contact between two parts, with multipliers on its nonmortar side. */
public final class MortarInterface {
  private static final int WIDTH = Overlap.WIDTH;

  /** Diffusions closer than this ratio count as equal when the nonmortar side is chosen. */
  private static final double EQUAL_DIFFUSION = 1.1;

  /** What is told of the flux at a quadrature point. */
  public interface FluxVisitor {
    /**
     * The normal points out of the nonmortar cell, which is in this zone.
     *
     * @param weight the point's weight times the size of its facet
     * @param flux the multiplier's value for a grad u . n
     */
    void visit(int zone, double[] point, double[] normal, double weight, double flux);
  }

  private final long name;
  private final Side nonmortar;
  private final Side mortar;
  private final MultiplierSpace space;
  private final MortarSettings.Multipliers kind;
  private final Overlap overlap;

  private MortarInterface(
      long name, Side nonmortar, Side mortar, MortarSettings settings, Overlap overlap) {
    this.name = name;
    this.nonmortar = nonmortar;
    this.mortar = mortar;
    this.overlap = overlap;
    kind = settings.multipliers();
    space = new MultiplierSpace(nonmortar.surface, nonmortar.interiorNodes());
  }

  static MortarInterface between(
      long name, Side first, Side second, MortarSettings settings, Overlap overlap) {
    boolean firstLeads = isNonmortar(first, second, settings.nonmortar());
    Side preferred = firstLeads ? first : second;
    Side other = firstLeads ? second : first;
    var made = new MortarInterface(name, preferred, other, settings, overlap);
    boolean swap =
        settings.nonmortar() == MortarSettings.Nonmortar.AUTO
            && made.isLoose()
            && other.interiorNodes().length > 0;
    return swap ? new MortarInterface(name, other, preferred, settings, overlap) : made;
  }

  private static boolean isNonmortar(Side side, Side other, MortarSettings.Nonmortar rule) {
    double contrast = side.diffusion() / other.diffusion();
    double coarseness = side.coarseness() / other.coarseness();
    boolean equal = contrast < EQUAL_DIFFUSION && 1 / contrast < EQUAL_DIFFUSION;
    return switch (rule) {
      case AUTO -> equal ? coarseness < 1 + 1e-6 : contrast < 1;
      case FINER -> coarseness < 1 + 1e-6;
      case COARSER -> coarseness > 1 - 1e-6;
    };
  }

  public int nonmortarPart() {
    return nonmortar.surface.part;
  }

  public int mortarPart() {
    return mortar.surface.part;
  }

  public double measure() {
    return nonmortar.measure();
  }

  /** Whether one constant multiplier has to do for a row of many facets. */
  public boolean isLoose() {
    return space.nodes.length == 0 && nonmortar.facets.length > 2;
  }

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
        matrix.build(),
        columns.addresses,
        columns.original,
        columns.role,
        space.positions(nonmortar.facets[0]),
        kind == MortarSettings.Multipliers.DUAL,
        nonmortar.diffusion() / mortar.diffusion());
  }

  /** Visits the flux -lambda, where K u + B' lambda = f. */
  public void visitFlux(double[] lambda, FluxVisitor visitor) {
    FacetMultipliers local = multipliers(new MortarIntegrals(nonmortar, hasIndicators(), overlap));
    Surface surface = nonmortar.surface;
    double[] point = new double[3];
    for (int i = 0; i < nonmortar.facets.length; i++) {
      int f = nonmortar.facets[i];
      FacetMap map = surface.map(f);
      double[] normal = Arrays.copyOfRange(surface.normal, 3 * f, 3 * f + 3);
      double inside = 1e-6 * surface.facets.depth()[f]; // data may jump at the interface
      local.load(i);
      for (int piece = nonmortar.first[i]; piece < nonmortar.first[i + 1]; piece++) {
        nonmortar.sample(piece, overlap, hasIndicators());
        for (int q = 0; q < overlap.count; q++) {
          for (int axis = 0; axis < 3; axis++) {
            point[axis] = map.position(axis, overlap.own, WIDTH * q) - inside * normal[axis];
          }
          double flux = -evaluate(local, lambda, q, surface.vertices(f));
          visitor.visit(
              surface.facets.zone()[f], point, normal, overlap.weight[q] * surface.size[f], flux);
        }
      }
    }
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
          matrix.add(local.multiplier[row], columns.ofNonmortar[surface.start(facet) + b], product);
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
    for (int row = 0; row < local.count; row++) {
      for (int b = 0; b < mortar.surface.vertices(facing); b++) {
        double product = 0;
        for (int a = 0, at = integrals.block(piece) + b; a < tests; a++, at += integrals.width) {
          product += local.combination[WIDTH * row + a] * integrals.mortar[at];
        }
        matrix.add(
            local.multiplier[row], columns.ofMortar[mortar.surface.start(facing) + b], -product);
      }
    }
  }

  private FacetMultipliers multipliers(MortarIntegrals integrals) {
    return new FacetMultipliers(
        nonmortar, space, integrals, kind == MortarSettings.Multipliers.DUAL);
  }

  private boolean hasIndicators() {
    return kind == MortarSettings.Multipliers.CONSTANT;
  }
}
