package trowel.internal.discretization;

import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.mortar.settings.PeriodicMap;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * Two parts that may touch, the lower index first. Both are equal if a part may touch itself.
 *
 * @param period 0, or the number of a periodic map. Then the image of the first part may touch the
 *     second, whichever index is lower
 */
record PartPair(int first, int second, int period) implements Comparable<PartPair> {
  static PartPair of(int part, int other) {
    return new PartPair(Math.min(part, other), Math.max(part, other), 0);
  }

  boolean isPeriodic() {
    return period > 0;
  }

  @Nullable PeriodicMap mapAmong(List<PeriodicMap> maps) {
    return isPeriodic() ? maps.get(period - 1) : null;
  }

  @Override
  public int compareTo(PartPair other) {
    return period != other.period
        ? Integer.compare(period, other.period)
        : first != other.first
            ? Integer.compare(first, other.first)
            : Integer.compare(second, other.second);
  }

  Encoder encode(Encoder out) {
    return out.putInt(first).putInt(second).putInt(period);
  }

  static PartPair decode(Decoder in) {
    return new PartPair(in.getInt(), in.getInt(), in.getInt());
  }
}
