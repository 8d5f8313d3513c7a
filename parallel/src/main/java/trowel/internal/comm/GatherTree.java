package trowel.internal.comm;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings a vector from every rank to rank 0 and back, again and again, along a binomial tree. The
 * parent of a rank is its number without the lowest set bit. So each subtree is a range of ranks,
 * and no rank has more than log P children.
 */
public final class GatherTree {
  private static final int[] NOBODY = {};
  private static final double[][] NOTHING = {};

  private final Communicator comm;
  private final int[] parent;
  private final int[] children;
  private final double[][] ofChildren;

  /** The vectors of the ranks of this subtree, in their order. */
  private final double[][] ofSubtree;

  /** Takes the length of this rank's vector. Collective. */
  public GatherTree(Communicator comm, int length) {
    this.comm = comm;
    int rank = comm.rank();
    int span = rank == 0 ? comm.size() : Math.min(Integer.lowestOneBit(rank), comm.size() - rank);
    parent = rank == 0 ? NOBODY : new int[] {rank & (rank - 1)};
    children =
        IntStream.iterate(1, step -> step < span, step -> 2 * step)
            .map(step -> rank + step)
            .toArray();
    double[][] lengths = new double[children.length][1];
    comm.exchange(NOBODY, NOTHING, children, lengths);
    ofChildren = Stream.of(lengths).map(n -> new double[(int) n[0]]).toArray(double[][]::new);
    ofSubtree = new double[1][length + Stream.of(ofChildren).mapToInt(x -> x.length).sum()];
    comm.exchange(parent, new double[][] {{ofSubtree[0].length}}, NOBODY, NOTHING);
  }

  /**
   * Lets rank 0 change the vectors of all ranks, which it sees one after the other. Collective.
   *
   * @param meanwhile work that sends no message, which each rank does while the vectors are away
   */
  public void onFirstRank(double[] own, Consumer<double[]> change, Runnable meanwhile) {
    double[] all = ofSubtree[0];
    System.arraycopy(own, 0, all, 0, own.length);
    comm.exchange(NOBODY, NOTHING, children, ofChildren);
    for (int c = 0, at = own.length; c < children.length; at += ofChildren[c++].length) {
      System.arraycopy(ofChildren[c], 0, all, at, ofChildren[c].length);
    }
    if (comm.rank() == 0) {
      change.accept(all);
    }
    comm.exchange(parent, ofSubtree, NOBODY, NOTHING);
    meanwhile.run();
    comm.exchange(NOBODY, NOTHING, parent, ofSubtree);
    for (int c = 0, at = own.length; c < children.length; at += ofChildren[c++].length) {
      System.arraycopy(all, at, ofChildren[c], 0, ofChildren[c].length);
    }
    comm.exchange(children, ofChildren, NOBODY, NOTHING);
    System.arraycopy(all, 0, own, 0, own.length);
  }
}
