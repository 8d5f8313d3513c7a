package trowel.internal.ranks;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.MpjProcess;

/**
 * A rank's end of its connection to the supervisor. The process lives as long as the connection. A
 * failed rank waits to be stopped like the others, so that its absence causes no further failures.
 */
final class SupervisorLink {
  /** Longer than the supervisor's patience, so that a host that is gone is reported as such. */
  private static final Duration PATIENCE_WITH_PEERS = Duration.ofSeconds(20);

  private static final Duration WATCH_PERIOD = Duration.ofSeconds(2);

  private final int rank;
  private final Socket socket;
  private final PeerPort port;
  private final Peer self;
  private final CompletableFuture<List<String>> peers = new CompletableFuture<>();
  private final CompletableFuture<List<String>> arguments = new CompletableFuture<>();
  private volatile int status = 1;

  /** Connects to the supervisor, and starts to listen for other ranks. */
  SupervisorLink(Invitation invitation, int rank, String host) throws IOException {
    this.rank = rank;
    socket = connect(invitation);
    port = new PeerPort(invitation.token(), invitation.oneHost());
    self = new Peer(host, socket.getLocalAddress().getHostAddress(), port.port());
    send(ControlMessage.of(invitation.token(), Integer.toString(rank), self.text()));
  }

  Peer self() {
    return self;
  }

  /** Gives each rank's {@link Peer}, where the supervisor does not. */
  void introduce(List<String> texts) {
    peers.complete(texts);
  }

  /**
   * Runs the job once the supervisor says so, and ends the process.
   *
   * @param onLoss receives a description of the loss, if the supervisor vanishes
   */
  void run(Function<Peers, MpjProcess> join, Job job, Consumer<String> onLoss) {
    Daemons.start("supervisor link", () -> watch(onLoss));
    Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> fail(thrown));
    try {
      List<String> given = arguments.join();
      List<Peer> all = peers.join().stream().map(Peer::parse).toList();
      Peers others = new Peers(rank, all, port, socket.getInetAddress(), PATIENCE_WITH_PEERS);
      MpjProcess process = join.apply(others);
      Daemons.start("peer watch", new PeerWatch(others, process::awaitedRank, WATCH_PERIOD));
      Communicator comm = process.communicator();
      int result = job.run(comm, given);
      // No rank reports success before all have finished.
      comm.sum(new long[1]);
      process.finish();
      status = result;
      end(ControlMessage.of(ControlMessage.DONE, Integer.toString(result)));
    } catch (Throwable thrown) {
      fail(thrown);
    }
  }

  private static Socket connect(Invitation invitation) throws IOException {
    List<String> failures = new ArrayList<>();
    for (String address : invitation.addresses()) {
      Socket socket = new Socket();
      try {
        socket.connect(
            new InetSocketAddress(address, invitation.port()), 1000 * Heartbeat.SILENT_SECONDS);
        Heartbeat.start(socket, Heartbeat.SILENT_SECONDS);
        return socket;
      } catch (IOException e) {
        socket.close();
        String cause = e instanceof UnknownHostException ? "unknown name" : e.getMessage();
        failures.add("at " + address + ", port " + invitation.port() + ": " + cause);
      }
    }
    throw new IOException(String.join("; ", failures));
  }

  private void watch(Consumer<String> onLoss) {
    try {
      DataInputStream in = new DataInputStream(socket.getInputStream());
      ControlMessage message = receive(in);
      while (!message.word().equals(ControlMessage.STOP)) {
        (message.word().equals(ControlMessage.PEERS) ? peers : arguments).complete(message.texts());
        message = receive(in);
      }
      status = Integer.parseInt(message.texts().get(0));
    } catch (IOException e) {
      onLoss.accept(Heartbeat.loss(e));
    } finally {
      System.exit(status);
    }
  }

  private static ControlMessage receive(DataInputStream in) throws IOException {
    byte[] body = new byte[in.readInt()];
    in.readFully(body);
    return ControlMessage.decode(body);
  }

  private synchronized void send(ControlMessage message) throws IOException {
    socket.getOutputStream().write(message.encode());
  }

  private void fail(Throwable thrown) {
    try {
      RunFailure failure = RunFailure.thrown(rank, self.host(), thrown);
      String message = String.valueOf(failure.getMessage());
      end(ControlMessage.of(ControlMessage.FAILED, failure.kind.name(), message));
    } finally {
      // This is reached only if reporting failed, as for lack of memory.
      Runtime.getRuntime().halt(1);
    }
  }

  /**
   * Sends the last message and exits. The wait is limited, as unacknowledged data suspends the
   * heartbeat.
   */
  private void end(ControlMessage last) {
    System.out.flush();
    try {
      send(last);
    } catch (IOException e) {
      // The supervisor is gone, which the thread that reads reports.
    }
    Daemons.sleep(Duration.ofSeconds(Heartbeat.SILENT_SECONDS));
    System.exit(status);
  }
}
