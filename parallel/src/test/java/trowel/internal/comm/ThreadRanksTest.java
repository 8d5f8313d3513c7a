package trowel.internal.comm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import trowel.internal.util.InputException;

@Timeout(120)
class ThreadRanksTest {
  @Test
  void eachRankReturnsItsOwnResult() {
    assertThat(run(7, ThreadRanksTest::talk)).containsExactly(0, 1, 2, 3, 4, 5, 6);
  }

  @Test
  void collectivesCountTheirMessagesAndSilenceCostsOnlyTheLengths() {
    List<Traffic> traffic =
        ThreadRanks.run(
            8,
            comm -> {
              comm.sum(new long[10]);
              comm.allToAll(new byte[8][0], 0);
              return comm.traffic();
            });
    // Three steps each: ten values, then the length of an empty bundle.
    assertThat(traffic).extracting(Traffic::messages).containsOnly(6L);
    assertThat(traffic).extracting(Traffic::bytes).containsOnly(3 * 80L + 3 * 8L);
  }

  @Test
  void aFailureNamesItsRankAndEndsThoseThatWait() {
    Error thrown = new OutOfMemoryError("Java heap space");
    Consumer<Communicator> job =
        comm -> {
          if (comm.rank() == 2) {
            throw thrown;
          }
          comm.sum(new long[1]);
        };
    assertThatThrownBy(() -> run(4, job)).hasMessageStartingWith("rank 2 ").hasCause(thrown);
    assertThat(rankThreads()).isZero();
    assertThat(run(4, ThreadRanksTest::talk)).hasSize(4);
  }

  @Test
  void theLowestRankWithBadInputIsHeardThoughItIsLast() {
    Consumer<Communicator> job =
        comm -> {
          comm.sum(new long[1]);
          if (comm.rank() == 1) {
            assertThat(IntStream.range(0, 5_000_000).mapToDouble(Math::sqrt).sum()).isPositive();
          }
          if (comm.rank() > 0) {
            throw new InputException("bad on " + comm.rank());
          }
        };
    assertThatThrownBy(() -> run(4, job)).isInstanceOf(InputException.class).hasMessage("bad on 1");
  }

  @Test
  void repeatedJobsLeaveNoThreadsAndNoBuffers() {
    run(5, ThreadRanksTest::talk);
    long before = directMemory();
    for (int i = 0; i < 200; i++) {
      run(1 + i % 5, ThreadRanksTest::talk);
    }
    assertThat(directMemory()).isLessThanOrEqualTo(before);
    assertThat(rankThreads()).isZero();
  }

  @Test
  void jobsMayRunSideBySide() {
    assertThat(ThreadRanks.run(2, outer -> run(3, ThreadRanksTest::talk)))
        .containsExactly(List.of(0, 1, 2), List.of(0, 1, 2));
  }

  private static void talk(Communicator comm) {
    assertThat(comm.allGather(new byte[20_000])).hasDimensions(comm.size(), 20_000);
  }

  private static List<Integer> run(int ranks, Consumer<Communicator> job) {
    return ThreadRanks.run(
        ranks,
        comm -> {
          job.accept(comm);
          return comm.rank();
        });
  }

  private static long rankThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("rank "))
        .count();
  }

  private static long directMemory() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
        .mapToLong(BufferPoolMXBean::getMemoryUsed)
        .sum();
  }
}
