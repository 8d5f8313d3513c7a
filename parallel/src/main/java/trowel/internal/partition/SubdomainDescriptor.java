package trowel.internal.partition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mesh.refine.SubdomainMesh;

/**
 * A subdomain before it is assigned to a rank. All ranks learn its size and bounds; only those that
 * cut it hold its piece of mesh.
 *
 * @param chunk the chunk of its part that it was cut from; 0 on later meshes
 * @param parent the subdomain of the previous mesh that contains it, or -1 on the initial mesh
 * @param interpolation maps the unknowns of the parent to its own
 * @param replicated whether every rank has cut it, so that it need not be sent
 */
record SubdomainDescriptor(
    int part,
    int chunk,
    int parent,
    long cells,
    double[] bounds,
    @Nullable SubdomainMesh piece,
    @Nullable SparseMatrix interpolation,
    boolean replicated) {
  static SubdomainDescriptor initial(int part, int chunk, SubdomainMesh piece, boolean replicated) {
    return new SubdomainDescriptor(
        part, chunk, -1, piece.cellCount(), piece.bounds(), piece, null, replicated);
  }

  static SubdomainDescriptor child(
      Subdomain parent, SubdomainMesh piece, SparseMatrix interpolation) {
    return new SubdomainDescriptor(
        parent.part(),
        0,
        parent.id(),
        piece.cellCount(),
        piece.bounds(),
        piece,
        interpolation,
        false);
  }

  /** Returns the descriptors of all ranks, sorted by part, chunk and parent. Collective. */
  static List<SubdomainDescriptor> gather(Communicator comm, List<SubdomainDescriptor> mine) {
    List<SubdomainDescriptor> all =
        new ArrayList<>(mine.stream().filter(SubdomainDescriptor::replicated).toList());
    SparseExchange<SubdomainDescriptor> exchange =
        new SparseExchange<>(
            comm,
            (each, out) ->
                out.putInt(each.part)
                    .putInt(each.chunk)
                    .putInt(each.parent)
                    .putLong(each.cells)
                    .putDoubles(each.bounds),
            in ->
                new SubdomainDescriptor(
                    in.getInt(),
                    in.getInt(),
                    in.getInt(),
                    in.getLong(),
                    in.getDoubles(),
                    null,
                    null,
                    false));
    all.addAll(exchange.toAll(mine.stream().filter(each -> !each.replicated).toList()));
    all.sort(
        Comparator.comparingInt(SubdomainDescriptor::part)
            .thenComparingInt(SubdomainDescriptor::chunk)
            .thenComparingInt(SubdomainDescriptor::parent));
    return all;
  }
}
