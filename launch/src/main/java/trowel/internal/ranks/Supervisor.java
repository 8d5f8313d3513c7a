package trowel.internal.ranks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import trowel.internal.ranks.RunFailure.Kind;

/** Keeps a connection to every rank of a run, and reduces whatever goes wrong to one failure. */
final class Supervisor implements ControlServer.Listener, AutoCloseable {
  /** After one failure, how long to listen for another that may be its cause. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private final List<String> hosts;
  private final boolean oneHost;
  private final ControlServer server;
  private final SortedMap<Integer, String> peers = new TreeMap<>();
  private final Map<Integer, Integer> statuses = new HashMap<>();
  private final List<RunFailure> failures = new ArrayList<>();
  private boolean closed;

  /** Starts to listen, given the host of each rank. */
  Supervisor(List<String> hosts, boolean oneHost) {
    this.hosts = hosts;
    this.oneHost = oneHost;
    try {
      server = new ControlServer(oneHost);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot listen for ranks: " + e.getMessage(), e);
    }
    Daemons.start("supervisor", () -> server.serve(this));
  }

  /** Returns the invitation for ranks that reach this host at one of these addresses. */
  Invitation invitation(List<String> addresses) {
    return new Invitation(token(), server.port(), oneHost, addresses);
  }

  String token() {
    return server.token();
  }

  /** Waits for all ranks to connect. */
  synchronized void awaitRanks(Duration limit) {
    await(() -> peers.size() == hosts.size() || !failures.isEmpty(), limit);
    if (failures.isEmpty()) {
      String late = "did not call in " + JoinTime.within(limit);
      IntStream.range(0, hosts.size())
          .filter(rank -> !peers.containsKey(rank))
          .forEach(rank -> report(RunFailure.lost(rank, hosts.get(rank), late)));
    }
    throwAnyFailure();
  }

  /** Tells each rank where the others listen. */
  synchronized void introduceRanks() {
    server.tellAll(new ControlMessage(ControlMessage.PEERS, List.copyOf(peers.values())));
  }

  /** Hands the ranks their arguments, and returns the exit status of rank 0 once all are done. */
  synchronized int run(List<String> arguments) {
    server.tellAll(new ControlMessage(ControlMessage.START, arguments));
    await(() -> statuses.size() == hosts.size() || !failures.isEmpty(), Duration.ofDays(36_500));
    throwAnyFailure();
    return statuses.getOrDefault(0, 1);
  }

  /** Records a failure, unless its rank has finished its work. */
  synchronized void report(RunFailure failure) {
    if (!statuses.containsKey(failure.rank)) {
      failures.add(failure);
      notifyAll();
    }
  }

  /** Makes every rank that can still be reached exit with this status. */
  synchronized void stop(int status) {
    closed = true;
    notifyAll();
    server.tellAll(ControlMessage.of(ControlMessage.STOP, Integer.toString(status)));
    server.close();
  }

  @Override
  public void close() {
    stop(1);
  }

  @Override
  public synchronized void joined(int rank, String peer) {
    peers.put(rank, peer);
    notifyAll();
    if (closed) {
      close();
    }
  }

  @Override
  public synchronized void received(int rank, ControlMessage message) {
    List<String> texts = message.texts();
    if (message.word().equals(ControlMessage.DONE)) {
      statuses.put(rank, Integer.parseInt(texts.get(0)));
      notifyAll();
    } else {
      report(new RunFailure(Kind.valueOf(texts.get(0)), rank, texts.get(1)));
    }
  }

  @Override
  public void lost(int rank, IOException cause) {
    Kind kind = Heartbeat.wasClosed(cause) ? Kind.LOST : Kind.SILENT;
    report(RunFailure.about(kind, rank, hosts.get(rank), Heartbeat.loss(cause)));
  }

  @Override
  public void failed(IOException cause) {
    report(new RunFailure(Kind.THROWN, 0, "cannot take the ranks' calls: " + cause.getMessage()));
  }

  private void throwAnyFailure() {
    if (!failures.isEmpty()) {
      await(() -> failures.stream().anyMatch(f -> f.kind == Kind.INPUT && f.rank == 0), GRACE);
      throw Collections.min(
          failures,
          Comparator.<RunFailure, Kind>comparing(f -> f.kind).thenComparingInt(f -> f.rank));
    }
  }

  private synchronized void await(BooleanSupplier condition, Duration limit) {
    long start = System.nanoTime();
    try {
      for (long left = limit.toMillis(); left > 0 && !closed && !condition.getAsBoolean(); ) {
        wait(left);
        left = limit.minusNanos(System.nanoTime() - start).toMillis();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      close();
    }
    if (closed) {
      throw new CancellationException("interrupted");
    }
  }
}
