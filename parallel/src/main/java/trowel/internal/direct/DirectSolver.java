package trowel.internal.direct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.IndefiniteMatrix;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.dd.scaling.AveragingOperator;
import trowel.internal.dd.scaling.NonEliminableConstraints;
import trowel.internal.krylov.Convergence;
import trowel.internal.linalg.dense.NotPositiveDefiniteException;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.solver.InitialGuess;
import trowel.internal.solver.LinearSolver;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.InputException;

/**
 * A reference for small cases: rank 0 gathers the whole problem and factorizes it. Its solve uses
 * neither the averaging operator nor the Schur complements of the iterative methods.
 */
public final class DirectSolver implements LinearSolver {
  /** The multipliers' Schur complement is dense: this many take 1.2 GB. */
  private static final int MOST_MULTIPLIERS = 10_000;

  private record Values(int subdomain, double[] values) {
    void encode(Encoder out) {
      out.putInt(subdomain).putDoubles(values);
    }

    static Values decode(Decoder in) {
      return new Values(in.getInt(), in.getDoubles());
    }
  }

  private final MortarSystem system;
  private final @Nullable SaddlePointFactor whole;

  /** Collective. */
  public DirectSolver(MortarSystem system, String origin) {
    this.system = system;
    Communicator comm = system.comm();
    long[] multipliers = {system.rows().stream().mapToLong(MortarRows::count).sum()};
    comm.sum(multipliers);
    if (multipliers[0] > MOST_MULTIPLIERS) {
      throw new InputException(
          "%s: \"direct\" takes up to %s multipliers, and this case has %s; use \"bddc\""
              .formatted(origin, MOST_MULTIPLIERS, multipliers[0]));
    }
    List<LocalSystem> locals =
        new SparseExchange<>(comm, LocalSystem::encode, LocalSystem::decode)
            .toFirst(system.locals());
    List<MortarRows> own = new ArrayList<>(system.eliminableRows());
    own.addAll(NonEliminableConstraints.rowsOf(system));
    List<MortarRows> rows =
        new SparseExchange<>(comm, MortarRows::encode, MortarRows::decode).toFirst(own);
    locals.sort(Comparator.comparingInt(LocalSystem::subdomain));
    rows.sort(Comparator.comparingLong(MortarRows::key));

    try {
      whole = comm.rank() == 0 ? new SaddlePointFactor(system.dimension(), locals, rows) : null;
    } catch (NotPositiveDefiniteException e) {
      throw IndefiniteMatrix.in("the matrix of the whole problem");
    }
  }

  @Override
  public Solved solve(RightHandSide data, InitialGuess guess) {
    RightHandSide gathered =
        new RightHandSide(gather(data.loads()), gather(data.fixedValues()), data.withOffsets());
    List<double[]> all = whole == null ? List.of() : whole.solve(gathered);
    SparseExchange<Values> exchange =
        new SparseExchange<>(system.comm(), Values::encode, Values::decode);
    for (int subdomain = 0; subdomain < all.size(); subdomain++) {
      exchange.send(
          system.placement().rankOf(subdomain), new Values(subdomain, all.get(subdomain)));
    }
    return new Solved(exchange.deliver().stream().map(Values::values).toList(), Convergence.DIRECT);
  }

  @Override
  public int coarseSize() {
    return 0;
  }

  @Override
  public AveragingOperator averaging() {
    return AveragingOperator.nonmortar(system);
  }

  /** On rank 0, the arrays of all subdomains in their order. */
  private List<double[]> gather(List<double[]> own) {
    List<Values> mine =
        IntStream.range(0, own.size())
            .mapToObj(i -> new Values(system.locals().get(i).subdomain(), own.get(i)))
            .toList();
    return new SparseExchange<>(system.comm(), Values::encode, Values::decode)
        .toFirst(mine).stream()
            .sorted(Comparator.comparingInt(Values::subdomain))
            .map(Values::values)
            .toList();
  }
}
