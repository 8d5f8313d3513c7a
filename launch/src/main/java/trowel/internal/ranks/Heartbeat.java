package trowel.internal.ranks;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import jdk.net.ExtendedSocketOptions;

/**
 * TCP keep-alive, as the sign that another host answers. The two kernels exchange it, so neither
 * load nor a pause of a JVM delays it. It works only on an idle connection.
 */
final class Heartbeat {
  /**
   * A host is lost if the supervisor hears nothing from it for this long, and the other way round.
   */
  static final int SILENT_SECONDS = 9;

  private static final int IDLE_SECONDS = 2;

  private Heartbeat() {}

  /** Makes a read fail once the other end has answered nothing for this many seconds. */
  static void start(Socket socket, int silentSeconds) throws IOException {
    socket.setTcpNoDelay(true);
    socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, IDLE_SECONDS);
    socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 1);
    socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, silentSeconds - IDLE_SECONDS);
    socket.setKeepAlive(true);
  }

  static boolean wasClosed(IOException broken) {
    return broken instanceof EOFException
        || String.valueOf(broken.getMessage()).startsWith("Connection reset");
  }

  /** Describes what happened to the other end of a broken connection to the supervisor. */
  static String loss(IOException broken) {
    return wasClosed(broken)
        ? "was lost: its process has ended"
        : "was lost: its host has not answered "
            + Network.hostName()
            + " for "
            + SILENT_SECONDS
            + " s";
  }
}
