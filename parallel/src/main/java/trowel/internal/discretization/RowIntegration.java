package trowel.internal.discretization;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import trowel.internal.discretization.MortarCoupling.Summary;
import trowel.internal.discretization.WorkSharing.Codec;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.constraint.InterfacePiece;
import trowel.internal.mortar.constraint.InterfacePieces;
import trowel.internal.mortar.constraint.MortarInterface;
import trowel.internal.mortar.constraint.PeriodicRows;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.SideRatios;
import trowel.internal.mortar.search.Contact;
import trowel.internal.mortar.settings.PeriodicMap;
import trowel.internal.partition.Partition;

/**
 * Integrates the mortar rows. A small interface is integrated by its host, and the pieces of a
 * large one by all ranks. Dual rows then stay where they were integrated, as sets of their own.
 * Rows that must be solved together, or be kept with their segments, go back to the host.
 */
final class RowIntegration {
  /** A set of rows, its interface, and a test for the addresses of its nonmortar unknowns. */
  record RowSet(MortarRows rows, Summary summary, LongPredicate onNonmortar) {}

  private record Large(MortarInterface whole, InterfacePieces pieces, Summary summary) {}

  private record Piece(InterfacePiece data, Summary summary) {
    static final Codec<Piece> CODEC =
        new Codec<>(
            (piece, out) -> {
              piece.data.encode(out);
              piece.summary.encode(out);
            },
            in -> new Piece(InterfacePiece.decode(in), Summary.decode(in)));
  }

  /** The sets that this rank holds. */
  final List<RowSet> sets = new ArrayList<>();

  /** The interfaces that this rank hosts, in the order of their contacts. */
  final List<Summary> hosted = new ArrayList<>();

  /** If they are kept, the interface of each set. */
  final List<MortarInterface> kept = new ArrayList<>();

  private final Partition partition;
  private final boolean keep;

  /**
   * Removes each contact from the map to free its memory. Collective.
   *
   * @param keep whether to keep the interfaces, with their mortar segments
   */
  RowIntegration(
      Partition partition, SortedMap<PartPair, Contact> contacts, boolean dual, boolean keep) {
    this.partition = partition;
    this.keep = keep;
    List<Large> large = new ArrayList<>();
    while (!contacts.isEmpty()) {
      PartPair pair = contacts.firstKey();
      Contact contact = requireNonNull(contacts.remove(pair));
      PeriodicMap period = contact.period();
      for (MortarInterface whole : contact.interfaces()) {
        InterfacePieces pieces = period == null ? whole.pieces().orElse(null) : null;
        if (pieces == null) {
          MortarRows rows = period == null ? whole.rows() : PeriodicRows.of(whole, period);
          add(whole, rows, summarize(whole, rows.count(), rows.sides(), pair, contact));
        } else {
          large.add(
              new Large(
                  whole,
                  pieces,
                  summarize(whole, pieces.rowCount(), pieces.sides(), pair, contact)));
        }
      }
    }
    List<List<Supplier<Piece>>> jobs = large.stream().map(RowIntegration::pieces).toList();
    if (dual && !keep) {
      WorkSharing.run(
          partition.comm(),
          jobs,
          Piece.CODEC,
          piece -> add(piece.data.rows(), piece.summary, piece.data::nonmortarUnknowns));
      return;
    }
    List<List<SparseMatrix>> matrices =
        WorkSharing.map(
            partition.comm(),
            jobs,
            Piece.CODEC,
            piece -> piece.data.matrix(),
            new Codec<>(SparseMatrix::encode, SparseMatrix::decode));
    for (int k = 0; k < large.size(); k++) {
      add(large.get(k).whole, large.get(k).pieces.join(matrices.get(k)), large.get(k).summary);
    }
  }

  private static List<Supplier<Piece>> pieces(Large large) {
    return large.pieces.all().stream()
        .<Supplier<Piece>>map(data -> () -> new Piece(data.get(), large.summary))
        .toList();
  }

  private Summary summarize(
      MortarInterface whole, int rows, SideRatios sides, PartPair pair, Contact contact) {
    var summary =
        new Summary(
            whole.nonmortarPart(),
            whole.mortarPart(),
            whole.measure(),
            rows,
            sides.contrast(),
            contact.gap(),
            pair);
    hosted.add(summary);
    return summary;
  }

  private void add(MortarInterface whole, MortarRows rows, Summary summary) {
    add(rows, summary, whole::nonmortarUnknowns);
    if (keep) {
      kept.add(whole);
    }
  }

  /** Only where a part touches itself does the part not tell the side. */
  private void add(MortarRows rows, Summary summary, Supplier<LongPredicate> withinPart) {
    int part = summary.nonmortar();
    sets.add(
        new RowSet(
            rows,
            summary,
            part == summary.mortar()
                ? withinPart.get()
                : address -> partition.partOf(DofAddress.subdomain(address)) == part));
  }
}
