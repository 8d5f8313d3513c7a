package trowel.internal.memory;

import static trowel.internal.memory.MemoryEstimate.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.slf4j.LoggerFactory;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.solver.SolverSettings.Method;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/**
 * The heap that the ranks of a run have, against which a {@link MemoryModel} is checked.
 *
 * @param total the bytes in all JVMs together
 * @param largest the bytes in the largest JVM
 * @param logs whether this rank logs the warning
 */
public record HeapBudget(double total, double largest, int ranks, boolean logs) {
  /**
   * A run is refused if even this fraction of its estimate does not fit. No sample run needed so
   * little. A larger value would refuse runs that fit; a smaller one lets more run out of memory.
   */
  static final double REFUSAL_FACTOR = 0.7;

  /**
   * A remedy is advised only if this multiple of its estimate fits, which leaves a margin for the
   * error of the estimate and for the garbage collector.
   */
  private static final double ADVICE_FACTOR = 2;

  private static final String IDENTITY = "trowel.jvm.identity";

  private record Heap(String jvm, long bytes) {}

  /** Adds up the heaps, counting each JVM once however many ranks it runs. Collective. */
  public static HeapBudget of(Communicator comm) {
    // Properties are the one thing that ranks with class loaders of their own have in common.
    Object jvm =
        System.getProperties()
            .computeIfAbsent(
                IDENTITY, key -> ProcessHandle.current().pid() + " " + System.nanoTime());
    SparseExchange<Heap> exchange =
        new SparseExchange<>(
            comm,
            (heap, out) -> out.putText(heap.jvm).putLong(heap.bytes),
            in -> new Heap(in.getText(), in.getLong()));
    Map<String, Long> heaps = new HashMap<>();
    exchange
        .toAll(List.of(new Heap(jvm.toString(), Runtime.getRuntime().maxMemory())))
        .forEach(heap -> heaps.merge(heap.jvm, heap.bytes, Math::max));
    var bytes = heaps.values().stream().mapToDouble(Long::doubleValue).summaryStatistics();
    return new HeapBudget(bytes.getSum(), bytes.getMax(), comm.size(), comm.rank() == 0);
  }

  /** Warns of a run that may not fit, and refuses one that cannot. */
  void require(MemoryModel run) {
    if (holds(run.estimate(), 1)) {
      return;
    }
    String available =
        total > largest
            ? "the heaps hold %s, or %s each".formatted(text(total), text(largest))
            : "the heap holds " + text(total);
    String needed = text(run.estimate().heap(ranks));
    String facts =
        "%s cells need about %s of memory, and %s; %s"
            .formatted(
                Text.number(run.cells()), needed, available, String.join(", or ", remedies(run)));
    if (!holds(run.lowEstimate(), REFUSAL_FACTOR)) {
      throw new InputException(facts);
    }
    if (logs) {
      LoggerFactory.getLogger(HeapBudget.class).warn("this run may not fit: {}", facts);
    }
  }

  private boolean holds(MemoryEstimate estimate, double factor) {
    return factor * estimate.heap(ranks) <= total && factor * estimate.workspace() <= largest;
  }

  private boolean fitsAmply(MemoryModel run) {
    return holds(run.estimate(), ADVICE_FACTOR);
  }

  /** Lists changes of which any one would make the run fit. */
  private List<String> remedies(MemoryModel run) {
    List<String> remedies = new ArrayList<>(List.of(coarserMeshAdvice(run)));
    OptionalInt automatic = OptionalInt.empty();
    if (run.cutting().isPresent() && fitsAmply(run.with(run.refine(), run.method(), automatic))) {
      remedies.add("let the parts be cut as usual (solver.subdomain_cells = \"auto\")");
    }
    for (Method other : List.of(Method.BDDC, Method.MULTIGRID)) {
      if (other != run.method() && fitsAmply(run.with(run.refine(), other, run.cutting()))) {
        remedies.add("use solver.method = \"" + other.name().toLowerCase(Locale.ROOT) + '"');
      }
    }
    MemoryEstimate estimate = run.estimate();
    double spare =
        total - ADVICE_FACTOR * estimate.workspace() * Math.min(ranks, estimate.factorizations());
    if (ADVICE_FACTOR * estimate.workspace() < largest
        && spare > 0
        && ADVICE_FACTOR * estimate.distributed() > spare) {
      double times = Math.ceil(ADVICE_FACTOR * estimate.distributed() / spare);
      remedies.add("run on " + Text.number(times) + " times as many hosts");
    }
    remedies.add("give Java " + text(ADVICE_FACTOR * estimate.heap(ranks)) + " of heap (-Xmx)");
    return remedies;
  }

  private String coarserMeshAdvice(MemoryModel run) {
    int least = run.method().isMultilevel() && run.method() != Method.MULTIGRID ? 1 : 0;
    for (int refine = run.refine() - 1; refine >= least; refine--) {
      if (fitsAmply(run.with(refine, run.method(), run.cutting()))) {
        return "use mesh.refine = " + refine;
      }
    }
    MemoryModel coarse = run.with(0, run.method(), run.cutting());
    double factor =
        Math.min(total / coarse.estimate().heap(ranks), largest / coarse.estimate().workspace());
    double cells =
        new BigDecimal(coarse.cells() * factor / ADVICE_FACTOR, new MathContext(2)).doubleValue();
    return "use about " + Text.number(cells) + " cells in all";
  }
}
