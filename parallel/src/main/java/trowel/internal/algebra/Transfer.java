package trowel.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.Mail;
import trowel.internal.comm.Messages;
import trowel.internal.linalg.SparseMatrix;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Select;

/**
 * The interpolation P from the vertices of one mesh to those of a refinement, whose subdomains may
 * be on other ranks. A vector has an array for each of a rank's subdomains. Every method is
 * collective.
 */
public final class Transfer {
  /**
   * Where a fine subdomain comes from.
   *
   * @param interpolation to its vertices, from those of its parent
   */
  public record Descent(int child, int parent, SparseMatrix interpolation) {}

  /** A child's use of some of its parent's vertices, at an offset of its rank's message. */
  private record Use(int child, int parent, int rank, int offset, int[] vertices) {
    void encode(Encoder out) {
      out.putInt(child).putInt(parent).putInt(rank).putInt(offset).putInts(vertices);
    }

    static Use decode(Decoder in) {
      return new Use(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInts());
    }
  }

  /** A child's interpolation from a stretch of the message of its parent's rank. */
  private record Leg(int rank, int offset, SparseMatrix weights) {}

  private final int[] parents;
  private final List<Leg> legs = new ArrayList<>();
  private final List<Use> uses;
  private final Messages messages;

  /** Takes the descents of this rank's fine subdomains, in their order. */
  public Transfer(Communicator comm, Placement coarse, List<Descent> descents) {

    parents = Select.where(coarse.count(), s -> coarse.rankOf(s) == comm.rank());
    int[] asked = new int[comm.size()];
    Mail<Use> mail = new Mail<>(comm, Use::encode, Use::decode);
    for (Descent descent : descents) {
      int rank = coarse.rankOf(descent.parent);
      int[] vertices = descent.interpolation.usedColumns();
      mail.send(rank, new Use(descent.child, descent.parent, comm.rank(), asked[rank], vertices));
      legs.add(new Leg(rank, asked[rank], descent.interpolation.onColumns(vertices)));
      asked[rank] += vertices.length;
    }
    uses = mail.deliver().stream().sorted(Comparator.comparingInt(Use::child)).toList();
    int[] served = new int[comm.size()];
    uses.forEach(use -> served[use.rank] += use.vertices.length);
    messages = new Messages(comm, asked, served);
  }

  /** Returns P x. */
  public List<double[]> prolong(List<double[]> coarse) {
    for (Use use : uses) {
      double[] values =
          Select.at(coarse.get(Arrays.binarySearch(parents, use.parent)), use.vertices);
      System.arraycopy(values, 0, messages.served(use.rank), use.offset, values.length);
    }
    messages.serve();
    List<double[]> fine = new ArrayList<>();
    for (Leg leg : legs) {
      double[] values = new double[leg.weights.rows()];
      leg.weights.multiply(
          1,
          Arrays.copyOfRange(
              messages.asked(leg.rank), leg.offset, leg.offset + leg.weights.columns()),
          values);
      fine.add(values);
    }
    return fine;
  }
}
