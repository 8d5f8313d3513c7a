package trowel.internal.dd.scaling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.comm.SparseExchange;
import trowel.internal.dd.layout.BlockExchange;
import trowel.internal.dd.layout.DofGroup;
import trowel.internal.dd.layout.InterfaceComponent;
import trowel.internal.dd.layout.Scatter;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.rows.RowSelector;
import trowel.internal.mortar.rows.RowStack;
import trowel.internal.util.Buckets;
import trowel.internal.util.Keys;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/** Builds the steps of the averaging operator for a scaling. Every method is collective. */
final class ScalingSetup {
  /**
   * Where the diagonal of K on the nonmortar side is below this share of that on the mortar side,
   * deluxe scaling would move little but the nonmortar side. Leaving it out saves its dense blocks.
   */
  private static final double SOFT = 0.02;

  /** Copies whose diagonals agree to this share have like cells on all sides. */
  private static final double ALIKE = 0.01;

  /**
   * The most rows that are scaled together across subdomains or interfaces. The work grows with
   * their cube.
   */
  private static final int MAX_DENSE_ROWS = 1500;

  private final TraceLayout trace;
  private final MortarSystem system;
  private final Scaling scaling;
  private final boolean thorough;

  ScalingSetup(TraceLayout trace, Scaling scaling) {
    this.trace = trace;
    this.scaling = scaling;
    system = trace.system();
    thorough = scaling instanceof Scaling.Deluxe deluxe && deluxe.thorough();
  }

  /** Averages the copies. In 2D, equal weights do as well as deluxe ones between like cells. */
  JumpCorrections onCuts(List<InterfaceComponent> components) {
    Scatter scatter =
        new Scatter(trace, components.stream().map(InterfaceComponent::group).toList());
    double[][] diagonals = scatter.gather(trace.stiffness());
    BlockExchange<DenseMatrix> schurBlocks = schurBlocks();
    List<Supplier<JumpCorrection>> corrections = new ArrayList<>();
    for (InterfaceComponent component : components) {
      double[] diagonal = diagonals[corrections.size()];
      int size = component.size();
      if (schurBlocks == null
          || size == 1
          || (!thorough && system.dimension() == 2 && areAlike(diagonal, size))) {
        corrections.add(() -> ConformingScaling.byShares(size, diagonal));
      } else {
        var shares = schurBlocks.request(scatter.groups().get(corrections.size()).addresses());
        corrections.add(
            () ->
                DeluxeScaling.onCut(
                    shares.get().stream().map(BlockExchange.Share::block).toList()));
      }
    }
    return finish(scatter, corrections, schurBlocks);
  }

  AveragingStep onNonEliminableRows() {
    List<MortarRows> rows = NonEliminableConstraints.rowsOf(system);
    Scatter scatter = Scatter.ofRows(trace, rows);
    double[][] diagonals = scatter.gather(trace.stiffness());
    return new JumpCorrections(
        scatter,
        IntStream.range(0, rows.size())
            .mapToObj(k -> NonEliminableConstraints.correction(rows.get(k), diagonals[k]))
            .toList());
  }

  /**
   * Two steps that enforce the eliminable rows. They commute, since no row reads an unknown that is
   * moved for other rows.
   *
   * @param blocks the rows of each correction
   */
  record MortarSteps(
      List<MortarRows> blocks, JumpCorrections corrections, AveragingStep substitution) {}

  MortarSteps onMortars() {
    SparseExchange<MortarRows> substituted =
        new SparseExchange<>(system.comm(), MortarRows::encode, MortarRows::decode);
    SparseExchange<MortarRows> weighted =
        new SparseExchange<>(system.comm(), MortarRows::encode, MortarRows::decode);
    List<MortarRows> whole = new ArrayList<>();
    List<MortarRows> interfaces = system.eliminableRows();
    double[][] diagonals =
        scaling instanceof Scaling.Deluxe && !thorough
            ? Scatter.ofRows(trace, interfaces).gather(trace.stiffness())
            : null;
    for (int k = 0; k < interfaces.size(); k++) {
      MortarRows rows = interfaces.get(k);
      if (!rows.diagonal() || scaling instanceof Scaling.LeastSquares) {
        whole.add(rows); // these rows must be solved together
      } else {
        boolean plain =
            scaling instanceof Scaling.Nonmortar
                || (diagonals != null && isSoft(rows, diagonals[k]));
        distribute(rows, plain ? substituted : weighted);
      }
    }
    List<MortarRows> blocks =
        new ArrayList<>(thorough ? byOwner(weighted.deliver()) : weighted.deliver());
    blocks.addAll(whole);
    BlockExchange<DenseMatrix> schurBlocks = schurBlocks();
    List<Supplier<JumpCorrection>> corrections =
        blocks.stream().map(rows -> correction(rows, schurBlocks)).toList();
    return new MortarSteps(
        blocks,
        finish(Scatter.ofRows(trace, blocks), corrections, schurBlocks),
        new NonmortarSubstitution(trace, substituted.deliver()));
  }

  /**
   * Whether a set of rows is small enough for dense matrices of its size. Between two subdomains it
   * is no larger than their Schur complements.
   */
  static boolean suitsDenseWork(MortarRows rows) {
    return rows.count() <= MAX_DENSE_ROWS
        || new DofGroup(0, rows.columns()).subdomains().length <= 2;
  }

  private @Nullable BlockExchange<DenseMatrix> schurBlocks() {
    return scaling instanceof Scaling.Deluxe deluxe
        ? new BlockExchange<>(trace, deluxe.schurBlocks(), DenseMatrix::encode, DenseMatrix::decode)
        : null;
  }

  /**
   * Sends dual rows to the subdomains of their nonmortar unknowns, which saves the message back.
   */
  private void distribute(MortarRows rows, SparseExchange<MortarRows> exchange) {
    int[] owners = rows.owners();
    LongIndex distinct = new LongIndex(4);
    int[] label = new int[owners.length];
    Arrays.setAll(label, row -> distinct.add(owners[row]));
    if (distinct.size() == 1) {
      exchange.send(system.placement().rankOf(owners[0]), rows);
      return;
    }
    Buckets groups = Buckets.of(label, distinct.size());
    RowSelector selector = new RowSelector(rows);
    for (int g = 0; g < groups.count(); g++) {
      int owner = (int) distinct.key(g);
      exchange.send(
          system.placement().rankOf(owner),
          selector.select(Keys.of(rows.key(), owner), groups.get(g)));
    }
  }

  /** Stacks the rows of each nonmortar subdomain. */
  private static List<MortarRows> byOwner(List<MortarRows> sets) {
    SortedMap<Integer, List<MortarRows>> owned = new TreeMap<>();
    sets.sort(Comparator.comparingLong(MortarRows::key));
    sets.forEach(
        rows -> owned.computeIfAbsent(rows.owners()[0], unused -> new ArrayList<>()).add(rows));
    List<MortarRows> stacks = new ArrayList<>();
    for (List<MortarRows> own : owned.values()) {
      boolean fits = own.stream().mapToInt(MortarRows::count).sum() <= MAX_DENSE_ROWS;
      stacks.addAll(fits ? List.of(RowStack.of(own)) : own);
    }
    return stacks;
  }

  /**
   * Whether moving any mortar unknown costs far more than the move P e that it spares the nonmortar
   * side, by the diagonals.
   */
  private static boolean isSoft(MortarRows rows, double[] diagonal) {
    SparseMatrix b = rows.matrix();
    int[] role = rows.role();
    double[] spared = new double[role.length];
    for (int row = 0; row < b.rows(); row++) {
      double mass = 0;
      double stiffness = 0;
      for (int k = b.start()[row]; k < b.start()[row + 1]; k++) {
        if (role[b.index()[k]] >= 0) {
          mass += b.values()[k];
          stiffness += diagonal[b.index()[k]];
        }
      }
      for (int k = b.start()[row]; k < b.start()[row + 1]; k++) {
        double p = b.values()[k] / mass;
        spared[b.index()[k]] += stiffness * p * p;
      }
    }
    return IntStream.range(0, role.length)
        .allMatch(c -> !MortarRows.isOwn(role[c]) || spared[c] < SOFT * diagonal[c]);
  }

  private static boolean areAlike(double[] diagonals, int size) {
    return IntStream.range(size, diagonals.length)
        .allMatch(k -> Math.abs(diagonals[k] / diagonals[k % size] - 1) < ALIKE);
  }

  private Supplier<JumpCorrection> correction(
      MortarRows rows, @Nullable BlockExchange<DenseMatrix> schurBlocks) {
    int[] role = rows.role();
    if (scaling instanceof Scaling.LeastSquares squares) {
      double mortar = squares.mortarCompliance().applyAsDouble(rows.sides());
      double[] compliance =
          IntStream.of(role)
              .mapToDouble(kind -> kind >= 0 ? 1 : kind == MortarRows.OWN_MORTAR ? mortar : 0)
              .toArray();
      return () -> LeastSquaresScaling.of(rows, compliance);
    }
    int[] moved = Select.where(role.length, c -> MortarRows.isOwn(role[c]));
    if (schurBlocks == null || moved.length == 0 || !suitsDenseWork(rows)) {
      return () -> MortarScaling.nonmortarOnly(rows);
    }
    var shares = schurBlocks.request(Select.at(rows.columns(), DeluxeScaling.changed(role)));
    return () -> DeluxeScaling.onMortar(rows, moved, shares.get());
  }

  private static JumpCorrections finish(
      Scatter scatter,
      List<Supplier<JumpCorrection>> corrections,
      @Nullable BlockExchange<DenseMatrix> schurBlocks) {
    if (schurBlocks != null) {
      schurBlocks.fetch();
    }
    return new JumpCorrections(scatter, corrections.stream().map(Supplier::get).toList());
  }
}
