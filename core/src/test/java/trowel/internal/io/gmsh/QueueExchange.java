package trowel.internal.io.gmsh;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import trowel.internal.io.build.MeshExchange;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** Ranks that are threads, and pass every message through its encoding. */
record QueueExchange(int rank, List<List<BlockingQueue<byte[]>>> queues) implements MeshExchange {
  /** Returns the result of each rank. */
  static <T> List<T> run(int ranks, Function<MeshExchange, T> job) {
    List<List<BlockingQueue<byte[]>>> queues =
        Stream.generate(
                () ->
                    Stream.<BlockingQueue<byte[]>>generate(LinkedBlockingQueue::new)
                        .limit(ranks)
                        .toList())
            .limit(ranks)
            .toList();
    List<CompletableFuture<T>> results = new ArrayList<>();
    for (int rank = 0; rank < ranks; rank++) {
      MeshExchange exchange = new QueueExchange(rank, queues);
      results.add(
          CompletableFuture.supplyAsync(
              () -> job.apply(exchange),
              rank == ranks - 1 ? Runnable::run : task -> new Thread(task).start()));
    }
    return results.stream().map(CompletableFuture::join).toList();
  }

  @Override
  public int size() {
    return queues.size();
  }

  @Override
  public <T> List<T> deliver(
      List<T> items,
      ToIntFunction<T> target,
      BiConsumer<T, Encoder> encode,
      Function<Decoder, T> decode) {
    return exchange(
        to -> items.stream().filter(item -> target.applyAsInt(item) == to).toList(),
        encode,
        decode);
  }

  @Override
  public <T> List<T> toAll(
      List<T> items, BiConsumer<T, Encoder> encode, Function<Decoder, T> decode) {
    return exchange(to -> items, encode, decode);
  }

  /** Neighbours go to different ranks. */
  @Override
  public int[] place(double[] centres, double[] work) {
    return IntStream.range(0, work.length).map(job -> job % size()).toArray();
  }

  private <T> List<T> exchange(
      IntFunction<List<T>> items, BiConsumer<T, Encoder> encode, Function<Decoder, T> decode) {
    for (int to = 0; to < size(); to++) {
      Encoder out = new Encoder();
      items.apply(to).forEach(item -> encode.accept(item, out));
      queues.get(to).get(rank).add(out.toBytes());
    }
    List<T> received = new ArrayList<>();
    for (BlockingQueue<byte[]> queue : queues.get(rank)) {
      try {
        for (Decoder in =
                new Decoder(requireNonNull(queue.poll(20, TimeUnit.SECONDS), "a rank has failed"));
            in.hasMore(); ) {
          received.add(decode.apply(in));
        }
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
    return received;
  }
}
