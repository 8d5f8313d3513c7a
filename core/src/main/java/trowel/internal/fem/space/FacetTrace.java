package trowel.internal.fem.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import trowel.internal.fem.element.ReferenceBasis;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.mesh.cell.LagrangeBasis;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * The restriction to a facet of the functions of some unknowns.
 *
 * @param matrix a column for each unknown, with its function in the basis; null if the functions
 *     are the first of the basis
 * @param nodeOffsets the node offsets of the facet's {@link CellMap}
 */
public record FacetTrace(
    int[] dofs,
    Shape shape,
    ReferenceBasis basis,
    @Nullable DenseMatrix matrix,
    double[] nodeOffsets) {
  /** Evaluates them where the linear functions are {@code vertexFunctions[offset ..]}. */
  public double[] values(double[] vertexFunctions, int offset) {
    if (matrix == null && basis == ReferenceBasis.LINEAR) {
      return Arrays.copyOfRange(vertexFunctions, offset, offset + dofs.length);
    }
    double[] xi = LagrangeBasis.pointWith(shape, vertexFunctions, offset);
    if (matrix == null) {
      return basis.values(shape, dofs.length, xi);
    }
    double[] values = new double[dofs.length];
    matrix.multiplyTransposed(1, basis.values(shape, matrix.rows(), xi), 0, 0, values, 0);
    return values;
  }

  /** Returns the trace that has only the first unknown, with the constant function 1. */
  public FacetTrace constant() {
    double[] ones = new double[shape.vertices()];
    Arrays.fill(ones, 1);
    return new FacetTrace(
        new int[] {dofs[0]},
        shape,
        ReferenceBasis.LINEAR,
        new DenseMatrix(ones.length, 1, ones),
        nodeOffsets);
  }

  public void encode(Encoder out) {
    out.putInts(dofs).putInt(shape.dimension()).putInt(shape.vertices()).putText(basis.name());
    out.putBoolean(matrix != null);
    if (matrix != null) {
      matrix.encode(out);
    }
    out.putDoubles(nodeOffsets);
  }

  public static FacetTrace decode(Decoder in) {
    return new FacetTrace(
        in.getInts(),
        Shape.of(in.getInt(), in.getInt()),
        ReferenceBasis.valueOf(in.getText()),
        in.getBoolean() ? DenseMatrix.decode(in) : null,
        in.getDoubles());
  }
}
