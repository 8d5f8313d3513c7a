package trowel.internal.mortar.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import trowel.internal.mortar.segment.MortarSegments;

/** Some mortar segments, with statistics that weight each segment by its area. */
final class SegmentSet {
  final int[] members;
  final double area;
  private final MortarSegments segments;

  SegmentSet(MortarSegments segments, int[] members) {
    this.segments = segments;
    this.members = members;
    double[] measure = segments.measure();
    double sum = 0;
    for (int segment : members) {
      sum += measure[segment];
    }
    area = sum;
  }

  double mean(IntToDoubleFunction value) {
    double[] measure = segments.measure();
    double sum = 0;
    for (int segment : members) {
      sum += measure[segment] * value.applyAsDouble(segment);
    }
    return sum / area;
  }

  /** The share of the area that passes a test. */
  double share(IntPredicate test) {
    return mean(segment -> test.test(segment) ? 1 : 0);
  }

  /** The segment of the least value. Ties go by the facets' keys, which the cuts do not change. */
  int least(IntToDoubleFunction value) {
    int best = members[0];
    double least = value.applyAsDouble(best);
    for (int segment : members) {
      double own = value.applyAsDouble(segment);
      if (own < least || (own == least && segments.key(segment) < segments.key(best))) {
        best = segment;
        least = own;
      }
    }
    return best;
  }

  /** The value that half of the area is below. */
  double median(IntToDoubleFunction value) {
    Integer[] order = IntStream.of(members).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(value::applyAsDouble));
    int k = 0;
    for (double below = segments.measure()[order[0]]; below < area / 2 && k + 1 < order.length; ) {
      below += segments.measure()[order[++k]];
    }
    return value.applyAsDouble(order[k]);
  }
}
