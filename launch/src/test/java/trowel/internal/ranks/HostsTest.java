package trowel.internal.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.util.InputException;

class HostsTest {
  @Test
  void slotsAndRepeatsAddUp() {
    Hosts hosts = Hosts.parse("f", List.of("# rack 1", "a slots=2 # big", "", " me@b.c:2", "a\r"));
    assertThat(hosts.place(hosts.slots())).containsExactly("a", "a", "a", "me@b.c", "me@b.c");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-v",
        "a b",
        "a slots=0",
        "a slots=x",
        "a:",
        "n[4-1]",
        "n[1-",
        "n[]",
        "a,",
        "n[1-999999]"
      })
  void aLineThatIsNoHostIsRefusedWithItsNumber(String line) {
    assertThatThrownBy(() -> Hosts.parse("f", List.of("a", line)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("f:2: ");
  }

  @Test
  void rangesExpandAsInSlurm() {
    Hosts hosts = Hosts.parse("f", List.of("n[08-10,3] slots=2", "head,r[1-2]c[1,5].ib"));
    assertThat(hosts.slotsByHost().keySet())
        .containsExactly(
            "n08", "n09", "n10", "n3", "head", "r1c1.ib", "r1c5.ib", "r2c1.ib", "r2c5.ib");
    assertThat(hosts.slots()).isEqualTo(4 * 2 + 5);
  }

  @Test
  void aFileWithoutHostsIsRefused() {
    assertThatThrownBy(() -> Hosts.parse("f", List.of("# none"))).hasMessageContaining("no host");
  }

  @Property(seed = "1", tries = 200)
  void eachHostIsWithinOneRankOfItsShare(
      @ForAll @Size(min = 1, max = 9) List<@IntRange(min = 1, max = 64) Integer> slots,
      @ForAll @IntRange(min = 1, max = 500) int ranks) {
    List<String> lines =
        IntStream.range(0, slots.size()).mapToObj(i -> "h" + i + ":" + slots.get(i)).toList();
    Hosts hosts = Hosts.parse("f", lines);
    List<String> placed = hosts.place(ranks);
    assertThat(placed).hasSize(ranks).isSorted();
    for (int i = 0; i < slots.size(); i++) {
      double share = (double) ranks * slots.get(i) / hosts.slots();
      assertThat((double) Collections.frequency(placed, "h" + i)).isCloseTo(share, within(0.9999));
    }
  }
}
