package trowel.internal.comm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.util.Decoder;

class GatherTreeTest {
  /** Rank r has r % 3 entries, all r. Rank 0 adds to each its place among all. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 12})
  void rankZeroSeesAllVectorsInOrder(int ranks) {
    List<double[]> returned =
        ThreadRanks.run(
            ranks,
            comm -> {
              double[] own = new double[comm.rank() % 3];
              Arrays.fill(own, comm.rank());
              new GatherTree(comm, own.length)
                  .onFirstRank(own, all -> Arrays.setAll(all, k -> all[k] + 100 * k), () -> {});
              return own;
            });
    int place = 0;
    for (int rank = 0; rank < ranks; rank++) {
      assertThat(returned.get(rank)).hasSize(rank % 3);
      for (double value : returned.get(rank)) {
        assertThat(value).isEqualTo(rank + 100 * place++);
      }
    }
  }

  @Test
  void noRankSendsToAllOthers() {
    List<Long> messages =
        ThreadRanks.run(
            32,
            comm -> {
              GatherTree tree = new GatherTree(comm, 1);
              long before = comm.traffic().messages();
              tree.onFirstRank(new double[1], all -> {}, () -> {});
              var exchange =
                  new SparseExchange<Integer>(
                      comm, (item, out) -> out.putInt(item), Decoder::getInt);
              IntStream.range(0, 32).forEach(rank -> exchange.send(rank, rank));
              assertThat(exchange.deliver()).hasSize(32).containsOnly(comm.rank());
              return comm.traffic().messages() - before;
            });
    // Five steps: one message each for the tree, and a length and a bundle for the exchange.
    assertThat(Collections.max(messages)).isEqualTo(15);
  }
}
