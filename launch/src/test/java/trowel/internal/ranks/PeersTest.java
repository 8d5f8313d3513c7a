package trowel.internal.ranks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import trowel.internal.ranks.PeerPort.Purpose;

/** Rank 1 on the host b calls rank 0 on the host a. Both are on loopback. */
@Timeout(60)
class PeersTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @Test
  void onlyACallerWithTheTokenIsTakenForARank() throws Exception {
    try (PeerPort port = new PeerPort("ours", true);
        PeerPort ofAnotherRun = new PeerPort("else", true);
        Socket silent = new Socket(LOOPBACK, port.port());
        Socket browser = new Socket(LOOPBACK, port.port());
        SocketChannel stray = rankOne(ofAnotherRun, port.port()).call(0, Purpose.SEND)) {
      browser.getOutputStream().write("GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8));
      awaitEnd(stray.socket());
      assertThat(port.callFrom(1, Purpose.SEND)).isNotDone();
      try (SocketChannel called = rankOne(port, port.port()).call(0, Purpose.SEND);
          SocketChannel taken = port.callFrom(1, Purpose.SEND).get()) {
        assertThat(taken.getRemoteAddress()).isEqualTo(called.getLocalAddress());
      }
    }
  }

  @Test
  void aPeerOutOfReachIsNamedWithBothHosts() throws IOException {
    try (PeerPort port = new PeerPort("ours", true);
        Socket deaf = new Socket()) {
      deaf.bind(new InetSocketAddress(LOOPBACK, 0));
      Peers peers = rankOne(port, deaf.getLocalPort());
      String message = "rank 1 on b cannot reach rank 0 on a at 127.0.0.1";
      assertThatThrownBy(peers::joinOverTcp).hasMessageStartingWith(message);
      assertThatThrownBy(new PeerWatch(peers, () -> 0, Duration.ofMillis(10))::run)
          .hasMessageStartingWith(message);
    }
  }

  private static Peers rankOne(PeerPort own, int portOfRankZero) {
    List<Peer> all =
        List.of(new Peer("a", "127.0.0.1", portOfRankZero), new Peer("b", "127.0.0.1", own.port()));
    return new Peers(1, all, own, LOOPBACK, Duration.ofMillis(900));
  }

  private static void awaitEnd(Socket socket) {
    try {
      assertThat(socket.getInputStream().read()).isEqualTo(-1);
    } catch (IOException e) {
      assertThat(Heartbeat.wasClosed(e)).isTrue();
    }
  }
}
