package trowel.internal.element;

import trowel.internal.mesh.Bulges;
import trowel.internal.mesh.Hanging;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Piece;

/** The kinds of finite element. */
public enum Element {
  /** P1 and Q1, with the values at the vertices as unknowns. */
  LINEAR(Basis.LINEAR),
  /** P2 and Q2, with the values at the nodes. */
  QUADRATIC(Basis.QUADRATIC),
  /** The same without the nodes at the centres of faces and cells. */
  SERENDIPITY(Basis.SERENDIPITY),
  /** With those of the nonmortar faces, by which it gains dual multipliers. */
  SERENDIPITY_BUBBLE(Basis.BUBBLED),
  /** Linear functions on simplices, with the means over the facets as unknowns. */
  CROUZEIX_RAVIART(Basis.ROTATED),
  /** Likewise on quadrilaterals and hexahedra, which need x^2 - y^2 and y^2 - z^2 besides. */
  ROTATED_Q1(Basis.ROTATED),
  /** A flux and a value in each cell, condensed to the means of u over the facets. */
  RAVIART_THOMAS(Basis.ROTATED);

  private final Basis basis;

  Element(Basis basis) {
    this.basis = basis;
  }

  public Basis basis() {
    return basis;
  }

  public int degree() {
    return basis.degree();
  }

  public boolean isOnFacets() {
    return basis == Basis.ROTATED;
  }

  public boolean isMixed() {
    return this == RAVIART_THOMAS;
  }

  /** Only the quadratic ones keep cells curved. */
  public Space on(Mesh mesh) {
    return on(mesh, Hanging.NONE);
  }

  public Space on(Piece piece) {
    return on(piece.mesh(), piece.hanging());
  }

  private Space on(Mesh mesh, Hanging hanging) {
    if (degree() == 2) {
      return new NodeSpace(this, mesh, new int[0]);
    }
    Mesh straight = mesh.with(Bulges.NONE);
    return isOnFacets() ? new FacetSpace(this, straight, hanging) : new VertexSpace(straight);
  }
}
