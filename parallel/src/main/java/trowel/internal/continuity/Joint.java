package trowel.internal.continuity;

/** The correction C x that closes the jump of the values x at one site. */
interface Joint {
  /** Overwrites y with C x. */
  void correct(double[] x, double[] y);

  /** Overwrites y with C' x. */
  void correctTransposed(double[] x, double[] y);
}
