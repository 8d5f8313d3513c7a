package trowel.internal.io.build;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** The messages among the ranks that read meshes together. All ranks make the same calls. */
public interface MeshExchange {
  int rank();

  int size();

  /** Sends each item to its rank, and returns those sent here, by sender and in their order. */
  <T> List<T> deliver(
      List<T> items,
      ToIntFunction<T> rank,
      BiConsumer<T, Encoder> encode,
      Function<Decoder, T> decode);

  /** Returns the items of all ranks. */
  <T> List<T> toAll(List<T> items, BiConsumer<T, Encoder> encode, Function<Decoder, T> decode);

  /**
   * Returns a rank for each job, so that a rank's jobs lie close together and the work is even.
   *
   * @param centres x, y and z of each job in turn
   */
  int[] place(double[] centres, double[] work);
}
