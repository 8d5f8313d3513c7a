package trowel.internal.discretization;

import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** Two parts that may touch, the lower index first. Both are equal if a part may touch itself. */
record PartPair(int first, int second) implements Comparable<PartPair> {
  static PartPair of(int part, int other) {
    return new PartPair(Math.min(part, other), Math.max(part, other));
  }

  @Override
  public int compareTo(PartPair other) {
    return first != other.first
        ? Integer.compare(first, other.first)
        : Integer.compare(second, other.second);
  }

  Encoder encode(Encoder out) {
    return out.putInt(first).putInt(second);
  }

  static PartPair decode(Decoder in) {
    return new PartPair(in.getInt(), in.getInt());
  }
}
