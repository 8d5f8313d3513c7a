package trowel.internal.mortar;

/** The multipliers on one nonmortar facet, as combinations of its test functions. It is reused. */
final class FacetMultipliers {
  private static final int WIDTH = Overlap.WIDTH;

  int count;
  final int[] multiplier = new int[WIDTH];

  /** A row for each multiplier: its coefficients of the test functions. */
  final double[] combination = new double[WIDTH * WIDTH];

  /** A row for each multiplier: its integrals against the nonmortar vertex functions. */
  final double[] products = new double[WIDTH * WIDTH];

  private final Side side;
  private final MultiplierSpace space;
  private final MortarIntegrals integrals;
  private final boolean dual;
  private final double[] factors = new double[WIDTH * WIDTH];

  FacetMultipliers(Side side, MultiplierSpace space, MortarIntegrals integrals, boolean dual) {
    this.side = side;
    this.space = space;
    this.integrals = integrals;
    this.dual = dual;
  }

  /** Moves to the i-th covered facet. */
  void load(int i) {
    int facet = side.facets[i];
    int n = side.surface.vertices(facet);
    count = space.fold(facet, multiplier, combination);
    boolean biorthogonal = dual && space.hasInteriorVertex(facet);
    for (int row = 0; row < count; row++) {
      for (int b = 0; b < n; b++) {
        double sum = 0;
        for (int a = 0; a < n; a++) {
          sum += combination[WIDTH * row + (biorthogonal ? b : a)] * mass(i, a, b);
        }
        products[WIDTH * row + b] = sum;
      }
    }
    if (biorthogonal) {
      solveForCombinations(i, n);
    }
  }

  private double mass(int i, int test, int vertex) {
    return integrals.nonmortar[integrals.block(i) + integrals.width * test + vertex];
  }

  /**
   * The dual function of a vertex has the integral of that vertex's function against it, and 0
   * against the others. The products say so already; this solves combination * mass = products.
   */
  private void solveForCombinations(int i, int n) {
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        factors[WIDTH * b + a] = mass(i, a, b);
      }
    }
    System.arraycopy(products, 0, combination, 0, WIDTH * count);
    for (int k = 0; k < n; k++) { // Gauss-Jordan; a mass matrix needs no pivoting
      for (int r = 0; r < n; r++) {
        double factor = r == k ? 0 : factors[WIDTH * r + k] / factors[WIDTH * k + k];
        for (int c = k; c < n; c++) {
          factors[WIDTH * r + c] -= factor * factors[WIDTH * k + c];
        }
        for (int row = 0; row < count; row++) {
          combination[WIDTH * row + r] -= factor * combination[WIDTH * row + k];
        }
      }
    }
    for (int row = 0; row < count; row++) {
      for (int k = 0; k < n; k++) {
        combination[WIDTH * row + k] /= factors[WIDTH * k + k];
      }
    }
  }
}
