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
    out.putInt(subdomain).putLongs(names).putDoubles(matrix.values()).putDoubles(stiffness);
  }

  static CoarseElement decode(Decoder in) {
    int subdomain = in.getInt();
    long[] names = in.getLongs();
    Dense matrix = new Dense(names.length, names.length, in.getDoubles());
    return new CoarseElement(subdomain, names, matrix, in.getDoubles());
  }
}
