package trowel.internal.partition;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import trowel.internal.algebra.Placement;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.io.build.MeshExchange;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** Carries the messages of {@link BodyBuilder} over a communicator. */
record RankExchange(Communicator comm) implements MeshExchange {
  @Override
  public int rank() {
    return comm.rank();
  }

  @Override
  public int size() {
    return comm.size();
  }

  @Override
  public <T> List<T> deliver(
      List<T> items,
      ToIntFunction<T> rank,
      BiConsumer<T, Encoder> encode,
      Function<Decoder, T> decode) {
    SparseExchange<T> exchange = new SparseExchange<>(comm, encode, decode);
    items.forEach(item -> exchange.send(rank.applyAsInt(item), item));
    return exchange.deliver();
  }

  @Override
  public <T> List<T> toAll(
      List<T> items, BiConsumer<T, Encoder> encode, Function<Decoder, T> decode) {
    return new SparseExchange<>(comm, encode, decode).toAll(items);
  }

  /** Subdomains are placed by the same rule, so many stay on the rank that cuts them. */
  @Override
  public int[] place(double[] centres, double[] work) {
    return Placement.balance(3, centres, work, comm.size()).rank();
  }
}
