package trowel.internal.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpareCoresTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void theRangesDoNotDependOnTheThreads(int threads) {
    assertThat(SpareCores.lend(threads, () -> SpareCores.map(10, 4, (from, to) -> from + "-" + to)))
        .containsExactly("0-4", "4-8", "8-10");
  }

  @Test
  void theFirstFailureInTheOrderOfTheRangesIsPassedOn() {
    SpareCores.Range<Integer> failing =
        (from, to) -> {
          if (from >= 3) {
            throw new InputException("range " + from);
          }
          return from;
        };
    assertThatThrownBy(() -> SpareCores.lend(4, () -> SpareCores.map(50, 1, failing)))
        .isInstanceOf(InputException.class)
        .hasMessage("range 3");
  }
}
