package trowel.internal.comm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import xdev.ProcessID;
import xdev.niodev.NIODevice;

/**
 * MPJ's TCP device, on connections that are already made. MPJ's own way of making them has no
 * deadline, takes any caller for a rank, and needs the host's name to resolve.
 */
final class ConnectedNioDevice extends NIODevice {
  /** A longer message waits until its receive is posted. This and the next are MPJ's values. */
  private static final int EAGER_BYTES = 128 << 10;

  private static final int SOCKET_BUFFER_BYTES = 512 << 10;

  private final int self;
  private final Map<Integer, SocketChannel> incoming;
  private final Map<Integer, SocketChannel> outgoing;
  private final IntFunction<RuntimeException> broken;

  /** The parameters are those of {@link MpjProcess#overTcp}. */
  ConnectedNioDevice(
      int self,
      Map<Integer, SocketChannel> incoming,
      Map<Integer, SocketChannel> outgoing,
      IntFunction<RuntimeException> broken) {
    this.self = self;
    this.incoming = incoming;
    this.outgoing = outgoing;
    this.broken = broken;
  }

  @Override
  public ProcessID[] init(String[] unused) {
    ProcessID[] ids = new ProcessID[incoming.size() + 1];
    Arrays.setAll(ids, rank -> new ProcessID(new UUID(0, rank)));
    try {
      Selector selector = Selector.open();
      field("selector").set(this, selector);
      field("psl").set(this, EAGER_BYTES);
      field("id").set(this, ids[self]);
      for (SocketChannel channel : incoming.values()) {
        tune(channel).configureBlocking(false).register(selector, SelectionKey.OP_READ);
      }
      Constructor<?> lock =
          field("sem").getType().getDeclaredConstructor(NIODevice.class, int.class);
      lock.setAccessible(true);
      for (Map.Entry<Integer, SocketChannel> to : outgoing.entrySet()) {
        table("worldWritableTable").put(ids[to.getKey()].uuid(), tune(to.getValue()));
        table("writeLockTable").put(to.getValue(), lock.newInstance(this, 1));
      }
      Runnable loop = (Runnable) field("selectorThread").get(this);
      Thread receiver = new Thread(() -> receive(loop, selector), "niodev");
      receiver.setDaemon(true);
      receiver.start();
      return ids;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot use the connections to the other ranks: " + e, e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot set up the TCP device of MPJ Express 0.44", e);
    }
  }

  /**
   * Runs MPJ's loop, which returns silently on any error. It closes the selector only if another
   * rank's process has ended, which the supervisor reports.
   */
  private void receive(Runnable loop, Selector selector) {
    loop.run();
    if (selector.isOpen()) {
      throw incoming.entrySet().stream()
          .filter(from -> hasEnded(from.getValue()))
          .map(from -> broken.apply(from.getKey()))
          .findFirst()
          .orElseGet(() -> new IllegalStateException("MPJ's TCP device has stopped receiving"));
    }
  }

  private static boolean hasEnded(SocketChannel channel) {
    try {
      return channel.read(ByteBuffer.allocate(1)) < 0;
    } catch (IOException e) {
      return true;
    }
  }

  private static SocketChannel tune(SocketChannel channel) throws IOException {
    channel.socket().setTcpNoDelay(true);
    channel.socket().setSendBufferSize(SOCKET_BUFFER_BYTES);
    channel.socket().setReceiveBufferSize(SOCKET_BUFFER_BYTES);
    return channel;
  }

  @SuppressWarnings("unchecked")
  private Map<Object, Object> table(String name) throws ReflectiveOperationException {
    return (Map<Object, Object>) field(name).get(this);
  }

  private static Field field(String name) throws NoSuchFieldException {
    Field field = NIODevice.class.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
