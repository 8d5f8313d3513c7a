package trowel.internal.ranks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The port at which a rank takes the calls of other ranks. A caller greets with the run's token,
 * its rank and the purpose of the connection. Any other caller is disconnected.
 */
final class PeerPort implements AutoCloseable {
  enum Purpose {
    /** The caller sends messages on it. */
    SEND,
    /** The caller receives messages on it. */
    RECEIVE,
    /** The caller watches its heartbeat. */
    WATCH
  }

  private static final int GREETING_MILLIS = 60_000;

  private record Call(int rank, Purpose purpose) {}

  private final byte[] token;
  private final ServerSocketChannel server;
  private final Map<Call, CompletableFuture<SocketChannel>> calls = new ConcurrentHashMap<>();

  PeerPort(String token, boolean loopbackOnly) throws IOException {
    this.token = token.getBytes(US_ASCII);
    server = Network.listen(loopbackOnly);
    Daemons.start("peer port", this::accept);
  }

  int port() {
    return server.socket().getLocalPort();
  }

  /** Returns the first bytes of a call to the port of another rank of this run. */
  ByteBuffer greeting(int caller, Purpose purpose) {
    byte[] name = purpose.name().getBytes(US_ASCII);
    ByteBuffer greeting =
        ByteBuffer.allocate(token.length + Integer.BYTES + Short.BYTES + name.length);
    return greeting.put(token).putInt(caller).putShort((short) name.length).put(name).flip();
  }

  /** Returns the connection that a rank has made for a purpose, or is yet to make. */
  CompletableFuture<SocketChannel> callFrom(int rank, Purpose purpose) {
    return calls.computeIfAbsent(new Call(rank, purpose), call -> new CompletableFuture<>());
  }

  @Override
  public void close() {
    Network.closeQuietly(server);
  }

  private void accept() {
    try {
      while (true) {
        SocketChannel channel = server.accept();
        Daemons.start("peer", () -> serve(channel));
      }
    } catch (IOException e) {
      if (server.isOpen()) {
        throw new UncheckedIOException(
            "cannot take the calls of other ranks: " + e.getMessage(), e);
      }
    }
  }

  private void serve(SocketChannel channel) {
    try {
      Socket socket = channel.socket();
      socket.setSoTimeout(GREETING_MILLIS);
      DataInputStream in = new DataInputStream(socket.getInputStream());
      if (Arrays.equals(in.readNBytes(token.length), token)) {
        int rank = in.readInt();
        Purpose purpose = Purpose.valueOf(in.readUTF());
        socket.setSoTimeout(0);
        if (purpose != Purpose.WATCH) {
          callFrom(rank, purpose).complete(channel);
          return;
        }
        // The connection stays open until the caller closes it.
        in.transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      // If the caller is a rank, it reports the failure itself.
    }
    Network.closeQuietly(channel);
  }
}
