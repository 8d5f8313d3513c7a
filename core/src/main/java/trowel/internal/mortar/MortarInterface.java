package trowel.internal.mortar;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import trowel.internal.element.FacetMap;

/** A smooth stretch of contact between two parts, with multipliers on its nonmortar side. */
public abstract sealed class MortarInterface permits VertexInterface, FacetInterface {
  static final int WIDTH = Overlap.WIDTH;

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

  final long name;
  final Side nonmortar;
  final Side mortar;
  final Overlap overlap;

  MortarInterface(long name, Side nonmortar, Side mortar, Overlap overlap) {
    this.name = name;
    this.nonmortar = nonmortar;
    this.mortar = mortar;
    this.overlap = overlap;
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
  public abstract boolean isLoose();

  public abstract MortarRows rows();

  /** Visits the flux -lambda, where K u + B' lambda = f. There is a lambda for each slave. */
  public abstract void visitFlux(double[] lambda, FluxVisitor visitor);

  /** On the i-th covered facet, where lambda is a function of the overlap's point. */
  final void visitFlux(int i, boolean byVertex, IntToDoubleFunction lambda, FluxVisitor visitor) {
    Surface surface = nonmortar.surface;
    int f = nonmortar.facets[i];
    FacetMap map = surface.map(f);
    double[] point = new double[3];
    double[] normal = Arrays.copyOfRange(surface.normal, 3 * f, 3 * f + 3);
    double inside = 1e-6 * surface.facets.depth()[f]; // data may jump at the interface
    for (int piece = nonmortar.first[i]; piece < nonmortar.first[i + 1]; piece++) {
      nonmortar.sample(piece, overlap, byVertex);
      for (int q = 0; q < overlap.count; q++) {
        for (int axis = 0; axis < 3; axis++) {
          point[axis] = map.position(axis, overlap.own, WIDTH * q) - inside * normal[axis];
        }
        double weight = overlap.weight[q] * surface.size[f];
        visitor.visit(surface.facets.zone()[f], point, normal, weight, -lambda.applyAsDouble(q));
      }
    }
  }
}
