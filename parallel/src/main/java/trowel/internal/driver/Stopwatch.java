package trowel.internal.driver;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.Traffic;
import trowel.internal.partition.Subdomain;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** Adds up one rank's time and messages, phase by phase. A phase may be entered many times. */
public final class Stopwatch {
  /** The least, the mean and the greatest of a quantity over the ranks. */
  public record Spread(double min, double mean, double max) {}

  /**
   * What a phase cost the ranks. The seconds include those of waiting. The processor time is that
   * of the rank's own thread.
   */
  public record Cost(
      Spread seconds,
      Spread cpu,
      Spread waiting,
      Spread messages,
      Spread bytes,
      List<Double> secondsByRank) {}

  /** Is shown each mesh of an adaptive run, since those are not kept. Each rank sees its share. */
  public interface MeshListener {
    void see(int level, List<Subdomain> subdomains);
  }

  private static final Logger LOG = LoggerFactory.getLogger(Stopwatch.class);

  private final Communicator comm;
  private final MeshListener onlooker;
  private final Map<Phase, long[]> totals = new EnumMap<>(Phase.class);
  private Phase current = Phase.MESH;
  private long[] last;
  private String prefix = "";

  /** Starts in the first phase. */
  public Stopwatch(Communicator comm) {
    this(comm, (level, subdomains) -> {});
  }

  public Stopwatch(Communicator comm, MeshListener onlooker) {
    this.comm = comm;
    this.onlooker = onlooker;
    last = read(comm);
  }

  /** Enters a phase, and reports the progress. */
  public void enter(Phase phase, String progress) {
    enter(phase);
    if (comm.rank() == 0) {
      LOG.info("{}{}", prefix, progress);
    }
  }

  /** Reports a mesh that has been solved on. Collective. */
  public void show(int level, List<Subdomain> subdomains) {
    onlooker.see(level, subdomains);
  }

  /** Sets the text that opens all later progress messages. */
  public void setPrefix(String prefix) {
    this.prefix = prefix;
  }

  public void enter(Phase phase) {
    long[] now = read(comm);
    long[] total = total(current);
    for (int i = 0; i < now.length; i++) {
      total[i] += now[i] - last[i];
    }
    last = now;
    current = phase;
  }

  /** The cost of each phase so far. Collective. */
  public Map<Phase, Cost> costs() {
    enter(current);
    Encoder mine = new Encoder();
    for (Phase phase : Phase.values()) {
      mine.putLongs(total(phase));
    }
    List<Decoder> ranks = Stream.of(comm.allGather(mine.toBytes())).map(Decoder::new).toList();
    Map<Phase, Cost> costs = new EnumMap<>(Phase.class);
    for (Phase phase : Phase.values()) {
      List<long[]> all = ranks.stream().map(Decoder::getLongs).toList();
      List<Double> seconds = all.stream().map(totals -> totals[0] / 1e9).toList();
      Spread waiting = spread(all, 1, 1e9);
      costs.put(
          phase,
          new Cost(
              spread(all, 0, 1e9),
              spread(all, 4, 1e9),
              waiting,
              spread(all, 2, 1),
              spread(all, 3, 1),
              seconds));
    }
    return costs;
  }

  private long[] total(Phase phase) {
    return totals.computeIfAbsent(phase, unused -> new long[last.length]);
  }

  private static Spread spread(List<long[]> ranks, int index, double unit) {
    var summary = ranks.stream().mapToDouble(totals -> totals[index] / unit).summaryStatistics();
    return new Spread(summary.getMin(), summary.getAverage(), summary.getMax());
  }

  private static long[] read(Communicator comm) {
    Traffic traffic = comm.traffic();
    return new long[] {
      System.nanoTime(),
      traffic.waitingNanos(),
      traffic.messages(),
      traffic.bytes(),
      ThreadTime.nanos()
    };
  }
}
