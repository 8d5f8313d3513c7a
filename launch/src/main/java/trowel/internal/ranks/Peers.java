package trowel.internal.ranks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import trowel.internal.comm.MpjProcess;
import trowel.internal.ranks.PeerPort.Purpose;
import trowel.internal.ranks.RunFailure.Kind;

/**
 * The ranks of a run, as one of them reaches them.
 *
 * @param supervisorHost how this rank reaches the supervisor. A peer with a loopback address is
 *     there
 * @param patience how long a peer may be out of reach
 */
record Peers(
    int rank, List<Peer> all, PeerPort port, InetAddress supervisorHost, Duration patience) {
  private static final Duration RETRY = Duration.ofMillis(500);

  /** Connects to every other rank, and starts MPJ's TCP device. Each calls the ranks below it. */
  MpjProcess joinOverTcp() {
    Map<Integer, SocketChannel> incoming = new HashMap<>();
    Map<Integer, SocketChannel> outgoing = new HashMap<>();
    for (int other = rank - 1; other >= 0; other--) {
      incoming.put(other, call(other, Purpose.RECEIVE));
      outgoing.put(other, call(other, Purpose.SEND));
    }
    Duration limit = JoinTime.toConnect(all.size());
    long deadline = System.nanoTime() + limit.toNanos();
    for (int other = rank + 1; other < all.size(); other++) {
      try {
        incoming.put(other, awaitCall(other, Purpose.SEND, deadline));
        outgoing.put(other, awaitCall(other, Purpose.RECEIVE, deadline));
      } catch (TimeoutException | ExecutionException | InterruptedException e) {
        throw failure("had no call from", other, " " + JoinTime.within(limit));
      }
    }
    return MpjProcess.overTcp(
        rank, incoming, outgoing, other -> lost(other, "their connection was broken"));
  }

  boolean isOnAnotherHost(int other) {
    return !all.get(other).host().equals(all.get(rank).host());
  }

  /** Connects to the port of another rank. It tries again until the patience is spent. */
  SocketChannel call(int other, Purpose purpose) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (true) {
      try {
        return connect(all.get(other), purpose, deadline);
      } catch (IOException e) {
        if (deadline - System.nanoTime() < 2 * RETRY.toNanos()) {
          Peer peer = all.get(other);
          String where = " at %s, port %s: ".formatted(peer.address(), peer.port());
          throw failure("cannot reach", other, where + e.getMessage());
        }
        Daemons.sleep(RETRY);
      }
    }
  }

  RunFailure lost(int other, String cause) {
    return failure("lost", other, ": " + cause);
  }

  private SocketChannel connect(Peer peer, Purpose purpose, long deadline) throws IOException {
    InetAddress address = InetAddress.getByName(peer.address());
    SocketChannel channel = SocketChannel.open();
    try {
      long millis = Math.max(1, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime()));
      InetAddress reachable = address.isLoopbackAddress() ? supervisorHost : address;
      channel.socket().connect(new InetSocketAddress(reachable, peer.port()), (int) millis);
      channel.write(port.greeting(rank, purpose));
      return channel;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  private SocketChannel awaitCall(int other, Purpose purpose, long deadline)
      throws TimeoutException, ExecutionException, InterruptedException {
    return port.callFrom(other, purpose).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
  }

  private RunFailure failure(String verb, int other, String detail) {
    String cause = verb + " " + RunFailure.who(other, all.get(other).host()) + detail;
    return RunFailure.about(Kind.APART, rank, all.get(rank).host(), cause);
  }
}
