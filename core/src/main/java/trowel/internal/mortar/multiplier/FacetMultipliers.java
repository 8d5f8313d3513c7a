package trowel.internal.mortar.multiplier;

import java.util.Arrays;
import trowel.internal.mortar.segment.FacetOverlap;

/**
 * The multipliers on each covered nonmortar facet, as combinations of the test functions of {@link
 * MortarIntegrals}. The i-th facet has the WIDTH slots from WIDTH * i on, one for each multiplier.
 *
 * <p>Dual multipliers satisfy (mu_a, phi_b) = delta_ab (1, phi_b) on the covered part of each
 * facet, before folding. See (1.6) of Lamichhane and Wohlmuth, "A quasi-dual Lagrange multiplier
 * space for serendipity mortar finite elements in 3D" (2004).
 */
public final class FacetMultipliers {
  private static final int WIDTH = FacetOverlap.WIDTH;

  /** The multiplier in each slot, or -1 if the slot is empty. */
  public final int[] multiplier;

  /** WIDTH numbers for each slot: the coefficients of the test functions in its multiplier. */
  public final double[] combination;

  /** WIDTH numbers for each slot: its multiplier's integrals against the vertex functions. */
  public final double[] products;

  private final double[] mass;
  private final int width;
  private final double[] factors = new double[WIDTH * WIDTH];

  public FacetMultipliers(
      InterfaceSide side, MultiplierFolding folding, MortarIntegrals integrals, boolean dual) {
    mass = integrals.nonmortar;
    width = integrals.width;
    multiplier = new int[WIDTH * side.facets.length];
    combination = new double[WIDTH * multiplier.length];
    products = new double[combination.length];
    Arrays.fill(multiplier, -1);
    for (int i = 0; i < side.facets.length; i++) {
      int facet = side.facets[i];
      int n = side.surface.vertices(facet);
      int count = folding.fold(side, i, multiplier, combination);
      int from = WIDTH * WIDTH * i;
      if (dual && folding.ofFacet()[i] < 0) {
        makeDual(integrals.block(i), n, from, from + WIDTH * count);
      } else {
        integrate(integrals.block(i), n, from, from + WIDTH * count);
      }
    }
  }

  private void integrate(int block, int n, int from, int to) {
    for (int row = from; row < to; row += WIDTH) {
      for (int a = 0; a < n; a++) {
        for (int b = 0; b < n; b++) {
          products[row + b] += combination[row + a] * mass[block + width * a + b];
        }
      }
    }
  }

  /**
   * Takes the products from biorthogonality, and solves combination * mass = products. This runs
   * for every facet, with at most four unknowns, so it eliminates in place and does not call
   * LAPACK.
   */
  private void makeDual(int block, int n, int from, int to) {
    double[] m = factors;
    double[] x = combination;
    for (int b = 0; b < n; b++) {
      double integral = 0;
      for (int a = 0; a < n; a++) {
        m[WIDTH * b + a] = mass[block + width * a + b];
        integral += m[WIDTH * b + a];
      }
      for (int at = from + b; at < to; at += WIDTH) {
        x[at] *= integral;
      }
    }
    System.arraycopy(x, from, products, from, to - from);
    for (int k = 0; k < n; k++) { // a mass matrix needs no pivoting
      for (int r = k + 1; r < n; r++) {
        double factor = m[WIDTH * r + k] / m[WIDTH * k + k];
        for (int c = k + 1; c < n; c++) {
          m[WIDTH * r + c] -= factor * m[WIDTH * k + c];
        }
        for (int row = from; row < to; row += WIDTH) {
          x[row + r] -= factor * x[row + k];
        }
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      for (int row = from; row < to; row += WIDTH) {
        double rest = x[row + k];
        for (int c = k + 1; c < n; c++) {
          rest -= m[WIDTH * k + c] * x[row + c];
        }
        x[row + k] = rest / m[WIDTH * k + k];
      }
    }
  }
}
