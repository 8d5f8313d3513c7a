package trowel;

/** The finite element. Each has the multipliers that suit it. */
public enum Element {
  /** P1 and Q1. */
  LINEAR,
  /** P2 and Q2, which follow curved cells. */
  QUADRATIC,
  /** Quadratic, without nodes at the centres of faces and cells. */
  SERENDIPITY,
  /** The same with bubbles on the nonmortar faces, which make its coupling local. */
  SERENDIPITY_BUBBLE,
  /** Nonconforming P1, on triangles and tetrahedra. */
  CROUZEIX_RAVIART,
  /** Nonconforming Q1, on quadrilaterals and hexahedra. */
  ROTATED_Q1,
  /**
   * The lowest mixed element, on quadrilaterals and hexahedra. Its flux is conserved cell by cell.
   */
  RAVIART_THOMAS
}
