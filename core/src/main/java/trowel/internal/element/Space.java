package trowel.internal.element;

import trowel.internal.mesh.Mesh;
import trowel.internal.util.Buckets;

/**
 * The functions of an element on one mesh. In each cell they are combinations of the functions of a
 * {@link Tabulation}, so integrals are taken with those, and then turned to the unknowns.
 */
public sealed interface Space permits VertexSpace, FacetSpace {
  Mesh mesh();

  /** The number of unknowns. */
  int size();

  /** The unknowns of each cell. Meshes that share their cells have equal ones. */
  Buckets dofs();

  /** A name for an unknown that is the same in every piece of its part. */
  long key(int dof);

  /** Where the unknowns are, if the vertices have these coordinates. */
  double[] positions(double[] coordinates);

  /** The unknowns that belong to a facet of the skin. */
  int[] on(int facet);

  /** The functions on a facet of the skin. */
  FacetTrace trace(int facet);

  /** Sets of unknowns of the skin that are next to each other. */
  Buckets neighbourhoods();

  /**
   * Turns the lower triangles of a batch's matrices from the tabulated functions to the unknowns.
   */
  void turnMatrices(CellBatch batch, double[] matrices);

  /** Likewise, its vectors. */
  void turnVectors(CellBatch batch, double[] vectors);

  /** The coefficients of the tabulated functions in a cell, from the values of the unknowns. */
  double[] coefficients(int cell, double[] values);

  /** The values at the vertices: where the cells disagree, their mean. */
  double[] atVertices(double[] values);

  /** The unknowns of the continuous function with these values at the vertices. */
  double[] fromVertices(double[] values);

  /** The value at a point of the reference cell. */
  default double evaluate(int cell, double[] xi, double[] values) {
    double[] coefficients = coefficients(cell, values);
    double value = 0;
    for (int i = 0; i < coefficients.length; i++) {
      value += coefficients[i] * Lagrange.value(mesh().cells().shape(cell), i, xi);
    }
    return value;
  }
}
