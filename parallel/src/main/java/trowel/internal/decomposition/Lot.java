package trowel.internal.decomposition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.Mail;
import trowel.internal.linalg.SparseMatrix;
import trowel.internal.mesh.Piece;

/**
 * A subdomain that is yet to be dealt out. Every rank knows of it, and those that cut it have it.
 *
 * @param parent the subdomain of the mesh before that it comes from, or -1
 * @param interpolation to its unknowns from those of the parent
 * @param everywhere whether every rank has it
 */
record Lot(
    int part,
    int parent,
    long cells,
    double[] bounds,
    @Nullable Piece piece,
    @Nullable SparseMatrix interpolation,
    boolean everywhere) {
  static Lot first(int part, Piece piece, boolean everywhere) {
    return new Lot(part, -1, piece.cellCount(), piece.bounds(), piece, null, everywhere);
  }

  static Lot of(Subdomain parent, Piece piece, SparseMatrix interpolation) {
    return new Lot(
        parent.part(), parent.id(), piece.cellCount(), piece.bounds(), piece, interpolation, false);
  }

  /** Those of all ranks, in an order that does not depend on the ranks. Collective. */
  static List<Lot> gather(Communicator comm, List<Lot> mine) {
    List<Lot> all = new ArrayList<>(mine.stream().filter(Lot::everywhere).toList());
    Mail<Lot> mail =
        new Mail<>(
            comm,
            (lot, out) ->
                out.putInt(lot.part).putInt(lot.parent).putLong(lot.cells).putDoubles(lot.bounds),
            in ->
                new Lot(
                    in.getInt(), in.getInt(), in.getLong(), in.getDoubles(), null, null, false));
    all.addAll(mail.toAll(mine.stream().filter(lot -> !lot.everywhere).toList()));
    all.sort(Comparator.comparingInt(Lot::part).thenComparingInt(Lot::parent));
    return all;
  }
}
