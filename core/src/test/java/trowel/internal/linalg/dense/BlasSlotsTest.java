package trowel.internal.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BlasSlotsTest {
  @Test
  @Timeout(60)
  void aCallerBeyondTheLimitGetsTheSlotThatIsReleased() throws InterruptedException {
    BlasSlots slots = new BlasSlots();
    int[] taken = IntStream.range(0, BlasSlots.COUNT).map(i -> slots.take()).toArray();
    assertThat(taken).doesNotHaveDuplicates().hasSizeLessThan(128);
    CompletableFuture<Integer> late = new CompletableFuture<>();
    Thread caller = new Thread(() -> late.complete(slots.take()));
    caller.start();
    while (caller.isAlive() && caller.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
    assertThat(late).isNotDone();
    slots.release(taken[17]);
    assertThat(late.join()).isEqualTo(taken[17]);
  }
}
