package trowel.internal.dd.primal;

import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * A combination of coarse unknowns that is 0 on continuous functions. The coarse problem enforces
 * it by a penalty, which unlike an elimination allows relations that repeat each other.
 *
 * @param key distinct among all relations, which are ordered by it
 * @param subdomain one that has its first unknown
 * @param unknowns the keys of the coarse unknowns
 * @param defines whether it gives its first unknown, whose coefficient is -1, in terms of the
 *     constraints of one subdomain
 * @param weight the least that its penalty needs, if that is known, and else 0. Infinity asks for
 *     well above the stiffness of its stiffest unknown
 */
public record PrimalRelation(
    long key,
    int subdomain,
    long[] unknowns,
    double[] coefficients,
    boolean defines,
    double weight) {
  /** The same, held as firmly as its stiffest unknown. */
  public PrimalRelation stiffened() {
    return new PrimalRelation(
        key, subdomain, unknowns, coefficients, defines, Double.POSITIVE_INFINITY);
  }

  public void encode(Encoder out) {
    out.putLong(key)
        .putInt(subdomain)
        .putLongs(unknowns)
        .putDoubles(coefficients)
        .putBoolean(defines)
        .putDouble(weight);
  }

  public static PrimalRelation decode(Decoder in) {
    return new PrimalRelation(
        in.getLong(), in.getInt(), in.getLongs(), in.getDoubles(), in.getBoolean(), in.getDouble());
  }
}
