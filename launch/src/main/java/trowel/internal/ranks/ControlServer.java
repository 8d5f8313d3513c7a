package trowel.internal.ranks;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The supervisor's connections to the ranks, all served by one thread. A rank greets with the run's
 * token, its number and its {@link Peer}, and later sends one more message. Any other caller is
 * disconnected.
 */
final class ControlServer implements AutoCloseable {
  interface Listener {
    void joined(int rank, String peer);

    void received(int rank, ControlMessage message);

    void lost(int rank, IOException cause);

    /** No more calls can be taken. */
    void failed(IOException cause);
  }

  private static final int LONGEST_GREETING = 1024;

  /** How long a message may wait for a rank that does not read. */
  private static final int SEND_SECONDS = 60;

  private final String token = UUID.randomUUID().toString();
  private final ServerSocketChannel server;
  private final Selector selector = Selector.open();
  private final Queue<SocketChannel> ranks = new ConcurrentLinkedQueue<>();

  ControlServer(boolean loopbackOnly) throws IOException {
    server = Network.listen(loopbackOnly);
    server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
  }

  int port() {
    return server.socket().getLocalPort();
  }

  String token() {
    return token;
  }

  /** Takes calls and messages until this is closed. */
  void serve(Listener listener) {
    try {
      while (true) {
        selector.select();
        for (SelectionKey key : selector.selectedKeys()) {
          if (key.attachment() instanceof Caller caller) {
            caller.read(key, listener);
          } else {
            accept();
          }
        }
        selector.selectedKeys().clear();
      }
    } catch (IOException e) {
      listener.failed(e);
    } catch (ClosedSelectorException | CancelledKeyException e) {
      // The run has ended.
    }
  }

  void tellAll(ControlMessage message) {
    byte[] bytes = message.encode();
    long start = System.nanoTime();
    for (SocketChannel rank : ranks) {
      try {
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        rank.write(rest);
        while (rest.hasRemaining()
            && System.nanoTime() - start < TimeUnit.SECONDS.toNanos(SEND_SECONDS)) {
          LockSupport.parkNanos(1_000_000);
          rank.write(rest);
        }
      } catch (IOException e) {
        // The thread that reads reports the loss.
      }
    }
  }

  @Override
  public void close() {
    Network.closeQuietly(server);
    ranks.forEach(Network::closeQuietly);
    Network.closeQuietly(selector);
  }

  private void accept() throws IOException {
    for (SocketChannel channel = server.accept(); channel != null; channel = server.accept()) {
      channel
          .configureBlocking(false)
          .register(selector, SelectionKey.OP_READ, new Caller(channel));
    }
  }

  /** One connection, and the part of a message that has arrived on it. */
  private final class Caller {
    private final SocketChannel channel;
    private final ByteBuffer length = ByteBuffer.allocate(Integer.BYTES);
    private @Nullable ByteBuffer body;
    private int rank = -1;

    Caller(SocketChannel channel) {
      this.channel = channel;
    }

    void read(SelectionKey key, Listener listener) {
      try {
        ControlMessage message = next();
        if (message == null) {
          return;
        }
        if (rank >= 0) {
          key.cancel();
          listener.received(rank, message);
        } else if (message.word().equals(token)) {
          rank = Integer.parseInt(message.texts().get(0));
          Heartbeat.start(channel.socket(), Heartbeat.SILENT_SECONDS);
          ranks.add(channel);
          listener.joined(rank, message.texts().get(1));
        } else {
          channel.close();
        }
      } catch (IOException e) {
        Network.closeQuietly(channel);
        if (rank >= 0) {
          listener.lost(rank, e);
        }
      }
    }

    /** Returns the next message, or null if it is not whole yet. */
    private @Nullable ControlMessage next() throws IOException {
      if (body == null) {
        if (!fill(length)) {
          return null;
        }
        int bytes = length.flip().getInt();
        length.clear();
        if (bytes < 0 || (rank < 0 && bytes > LONGEST_GREETING)) {
          throw new IOException("the caller is no rank");
        }
        body = ByteBuffer.allocate(bytes);
      }
      if (!fill(body)) {
        return null;
      }
      byte[] whole = body.array();
      body = null;
      return ControlMessage.decode(whole);
    }

    private boolean fill(ByteBuffer buffer) throws IOException {
      if (channel.read(buffer) < 0) {
        throw new EOFException();
      }
      return !buffer.hasRemaining();
    }
  }
}
