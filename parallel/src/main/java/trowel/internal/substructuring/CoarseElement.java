package trowel.internal.substructuring;

import trowel.internal.linalg.Dense;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * One subdomain's share of the coarse matrix.
 *
 * @param names of its coarse unknowns
 * @param stiffness of each of them, to weigh penalties by
 */
record CoarseElement(int subdomain, long[] names, Dense matrix, double[] stiffness) {
  void encode(Encoder out) {
    matrix.encode(out.putInt(subdomain).putLongs(names));
    out.putDoubles(stiffness);
  }

  static CoarseElement decode(Decoder in) {
    return new CoarseElement(in.getInt(), in.getLongs(), Dense.decode(in), in.getDoubles());
  }
}
