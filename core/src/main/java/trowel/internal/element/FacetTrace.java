package trowel.internal.element;

import trowel.internal.linalg.Dense;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * The functions of some unknowns on a facet.
 *
 * @param matrix a column for each unknown, with its coefficients of the facet's vertex functions
 *     and then of the bubbles s (1 - s) and t (1 - t), if it has them
 */
public record FacetTrace(int[] dofs, int vertices, Dense matrix) {
  /** An unknown's function at the point where the vertex functions are as from an offset on. */
  public double value(int unknown, double[] basis, int offset) {
    double value = 0;
    for (int v = 0; v < vertices; v++) {
      value += matrix.get(v, unknown) * basis[offset + v];
    }
    for (int b = vertices; b < matrix.rows(); b++) {
      double s = basis[offset + (b == vertices ? 1 : 3)] + (vertices == 4 ? basis[offset + 2] : 0);
      value += matrix.get(b, unknown) * s * (1 - s);
    }
    return value;
  }

  public void encode(Encoder out) {
    matrix.encode(out.putInts(dofs).putInt(vertices));
  }

  public static FacetTrace decode(Decoder in) {
    return new FacetTrace(in.getInts(), in.getInt(), Dense.decode(in));
  }
}
