package trowel.internal.ranks;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The names, addresses and sockets of this host. */
final class Network {
  /** All ranks may call at once. The system cuts this down to its own limit. */
  private static final int BACKLOG = 65_535;

  private Network() {}

  /** Returns the name of this host. On Linux, that name need not resolve. */
  static String hostName() {
    try {
      Path linux = Path.of("/proc/sys/kernel/hostname");
      return Files.exists(linux)
          ? Files.readAllLines(linux).get(0)
          : InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      return "localhost";
    }
  }

  /** Returns what other hosts may reach this one by: its name, and then its IPv4 addresses. */
  static List<String> ownAddresses() {
    try {
      Stream<String> addresses =
          NetworkInterface.networkInterfaces()
              .flatMap(NetworkInterface::inetAddresses)
              .filter(address -> address instanceof Inet4Address && !address.isLoopbackAddress())
              .map(InetAddress::getHostAddress);
      return Stream.concat(Stream.of(hostName()), addresses).toList();
    } catch (SocketException e) {
      throw new UncheckedIOException("cannot list this host's addresses: " + e.getMessage(), e);
    }
  }

  /** Listens on any free port. */
  static ServerSocketChannel listen(boolean loopbackOnly) throws IOException {
    InetAddress address = loopbackOnly ? InetAddress.getLoopbackAddress() : null;
    return ServerSocketChannel.open().bind(new InetSocketAddress(address, 0), BACKLOG);
  }

  static String loopback() {
    return InetAddress.getLoopbackAddress().getHostAddress();
  }

  static void closeQuietly(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      // The socket is not used again, so the error does not matter.
    }
  }

  /**
   * Returns this host's address as seen from another, or nothing if that name is only an ssh alias.
   */
  static Optional<InetAddress> addressFacing(String host) {
    try (DatagramSocket socket = new DatagramSocket()) {
      // This sends nothing: it only asks the routing table.
      socket.connect(InetAddress.getByName(host.substring(host.indexOf('@') + 1)), 1);
      return Optional.of(socket.getLocalAddress()).filter(address -> !address.isAnyLocalAddress());
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }
}
