package trowel.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PlacementTest {
  @Property(tries = 200, seed = "5")
  void ranksGetEqualWorkToWithinAFewSubdomains(
      @ForAll @IntRange(min = 1, max = 300) int count,
      @ForAll @IntRange(min = 1, max = 17) int ranks,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] work = random.doubles(count, 0.5, 1).toArray();
    Placement placement = Placement.balance(2, random.doubles(2L * count).toArray(), work, ranks);
    double[] load = new double[ranks];
    for (int s = 0; s < count; s++) {
      load[placement.rankOf(s)] += work[s];
    }
    assertThat(DoubleStream.of(load).filter(each -> each > 0).count())
        .isEqualTo(Math.min(count, ranks));
    assertThat(DoubleStream.of(load).max().orElseThrow())
        .isLessThan(DoubleStream.of(work).sum() / ranks + 1.5);
  }

  @Test
  void fourRanksTakeTheQuadrantsOfAGrid() {
    double[] centres =
        IntStream.range(0, 64).flatMap(s -> IntStream.of(s % 8, s / 8)).asDoubleStream().toArray();
    Placement placement =
        Placement.balance(2, centres, DoubleStream.generate(() -> 1).limit(64).toArray(), 4);
    for (int s = 0; s < 64; s++) {
      assertThat(placement.rankOf(s)).isEqualTo(2 * (s % 8 / 4) + s / 32);
    }
  }
}
