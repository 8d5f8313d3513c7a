package trowel;

/** The finite element. Each has the multipliers that suit it. */
public enum Element {
  /** P1 and Q1. */
  LINEAR,
  /** Nonconforming P1, on triangles and tetrahedra. */
  CROUZEIX_RAVIART,
  /** Nonconforming Q1, on quadrilaterals and hexahedra. */
  ROTATED_Q1
}
