package trowel.internal.estimate;

import trowel.internal.element.Element;

/** The estimates of the error. */
public enum Estimator {
  /** Wohlmuth, "A residual based error estimator for mortar finite element discretizations". */
  RESIDUAL,
  /** The same without the jumps of the flux, which Crouzeix-Raviart elements make redundant. */
  SIMPLIFIED,
  /** Hoppe and Wohlmuth: a quadratic bubble on each edge, with the multiplier as Neumann data. */
  HIERARCHICAL,
  /** Braess, Deuflhard and Lipnikov: the bubbles alone, and it marks edges instead of cells. */
  EDGE;

  public boolean suits(Element element) {
    return this == RESIDUAL
        || element == (this == SIMPLIFIED ? Element.CROUZEIX_RAVIART : Element.LINEAR);
  }

  /** Does all that one subdomain can do alone. */
  public LocalEstimate begin(CellResiduals cells) {
    return switch (this) {
      case RESIDUAL, SIMPLIFIED -> new ResidualEstimate(cells, this == RESIDUAL);
      case HIERARCHICAL, EDGE -> new BubbleEstimate(cells, this == EDGE);
    };
  }
}
