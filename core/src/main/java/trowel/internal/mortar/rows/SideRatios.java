package trowel.internal.mortar.rows;

import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * How the two sides of an interface compare.
 *
 * @param contrast the nonmortar diffusion over the mortar one
 * @param coarseness the length of the nonmortar facets over that of the mortar ones
 */
public record SideRatios(double contrast, double coarseness, double mortarDiffusion) {
  /** A contrast above 10 slows the iteration. The excess keeps rounding from deciding at 10. */
  public static final double STIFF = 10.001;

  public void encode(Encoder out) {
    out.putDouble(contrast).putDouble(coarseness).putDouble(mortarDiffusion);
  }

  public static SideRatios decode(Decoder in) {
    return new SideRatios(in.getDouble(), in.getDouble(), in.getDouble());
  }
}
