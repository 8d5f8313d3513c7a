package trowel.internal.mortar.rows;

import java.util.Arrays;
import java.util.List;
import trowel.internal.util.Decoder;
import trowel.internal.util.Doubles;
import trowel.internal.util.Encoder;
import trowel.internal.util.Select;

/**
 * What periodic rows have besides their matrix. Both arrays are empty for other rows.
 *
 * @param offsets g in the condition B u = g
 * @param flows what a unit multiplier of each row takes out of the source side
 */
public record PeriodicTerms(double[] offsets, double[] flows) {
  public static final PeriodicTerms NONE = new PeriodicTerms(new double[0], new double[0]);

  public boolean isEmpty() {
    return offsets.length == 0;
  }

  public double offset(int row) {
    return isEmpty() ? 0 : offsets[row];
  }

  PeriodicTerms select(int[] rows) {
    return isEmpty() ? NONE : new PeriodicTerms(Select.at(offsets, rows), Select.at(flows, rows));
  }

  /** The terms of several sets below each other, with zeros for those that have none. */
  static PeriodicTerms stack(List<MortarRows> sets) {
    if (sets.stream().allMatch(set -> set.periodic().isEmpty())) {
      return NONE;
    }
    return new PeriodicTerms(
        Doubles.concatenate(
            sets.stream().map(set -> Arrays.copyOf(set.periodic().offsets, set.count())).toList()),
        Doubles.concatenate(
            sets.stream().map(set -> Arrays.copyOf(set.periodic().flows, set.count())).toList()));
  }

  void encode(Encoder out) {
    out.putDoubles(offsets).putDoubles(flows);
  }

  static PeriodicTerms decode(Decoder in) {
    return new PeriodicTerms(in.getDoubles(), in.getDoubles());
  }
}
