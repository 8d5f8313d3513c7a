package trowel.internal.discretization;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WorkSharingTest {
  @Test
  void noRankGetsMoreThanItsShareAndNoneSendsWhatItHasRoomFor() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      long[] counts =
          random.longs(1 + random.nextInt(9), -20, 30).map(count -> Math.max(0, count)).toArray();
      long share = (long) Math.ceil(LongStream.of(counts).average().orElseThrow());
      long[] loads = new long[counts.length];
      for (int rank = 0; rank < counts.length; rank++) {
        int self = rank;
        int[] ranks = WorkSharing.ranks(counts, rank);
        IntStream.of(ranks).forEach(to -> loads[to]++);
        assertThat(IntStream.of(ranks).filter(to -> to == self).count())
            .isEqualTo(Math.min(counts[rank], share));
      }
      assertThat(LongStream.of(loads).max().orElseThrow()).isEqualTo(share);
    }
  }
}
