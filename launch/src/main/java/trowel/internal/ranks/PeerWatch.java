package trowel.internal.ranks;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.function.IntSupplier;
import trowel.internal.ranks.PeerPort.Purpose;

/**
 * Notices that two hosts have lost each other, though both still reach the supervisor. Then some
 * rank soon waits for a rank of the other host. So a rank watches the heartbeat of one peer at
 * most: the one that it has been waiting for.
 *
 * @param awaitedRank gives the rank that this one is waiting for, or -1
 * @param period the time from one look at that to the next
 */
record PeerWatch(Peers peers, IntSupplier awaitedRank, Duration period) implements Runnable {

  /** Ends only by throwing the {@link RunFailure}. */
  @Override
  public void run() {
    for (int before = -1; ; ) {
      Daemons.sleep(period);
      int other = awaitedRank.getAsInt();
      if (other >= 0 && other == before && peers.isOnAnotherHost(other)) {
        watchWhileAwaited(other);
      }
      before = other;
    }
  }

  private void watchWhileAwaited(int other) {
    int seconds = (int) peers.patience().toSeconds();
    try (Socket socket = peers.call(other, Purpose.WATCH).socket()) {
      Heartbeat.start(socket, seconds);
      socket.setSoTimeout((int) period.toMillis());
      while (awaitedRank.getAsInt() == other && staysOpen(socket)) {
        // Each turn takes one period.
      }
    } catch (IOException e) {
      if (!Heartbeat.wasClosed(e)) {
        throw peers.lost(other, "the two hosts have not reached each other for " + seconds + " s");
      }
    }
  }

  private static boolean staysOpen(Socket socket) throws IOException {
    try {
      return socket.getInputStream().read() >= 0;
    } catch (SocketTimeoutException nothingToRead) {
      return true;
    }
  }
}
