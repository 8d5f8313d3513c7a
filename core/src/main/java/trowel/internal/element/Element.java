package trowel.internal.element;

import trowel.internal.mesh.Mesh;

/** The kinds of finite element. */
public enum Element {
  /** P1 and Q1, with the values at the vertices as unknowns. */
  LINEAR,
  /** Linear functions on simplices, with the means over the facets as unknowns. */
  CROUZEIX_RAVIART,
  /** Likewise on quadrilaterals and hexahedra, which need x^2 - y^2 and y^2 - z^2 besides. */
  ROTATED_Q1;

  public boolean isOnFacets() {
    return this != LINEAR;
  }

  public Space on(Mesh mesh) {
    return isOnFacets() ? new FacetSpace(mesh) : new VertexSpace(mesh);
  }
}
