package trowel.internal.comm;

import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import mpjdev.javampjdev.MPJDev;

/** The one rank that a process runs. Each way of making it is collective. */
public final class MpjProcess {
  private static final String NATIVE = "native";

  private final MpjDevice device = new MpjDevice();
  private final MpjCommunicator comm;
  private final boolean isNative;

  private MpjProcess(String... mpjArguments) {
    comm = new MpjCommunicator(device, mpjArguments);
    isNative = mpjArguments[2].equals(NATIVE);
  }

  /** Joins the job that MPJ's arguments describe: a rank, a configuration, a device, and so on. */
  public static MpjProcess join(String... mpjArguments) {
    return new MpjProcess(mpjArguments);
  }

  /**
   * Joins over the site's MPI, which alone decides the rank and the size.
   *
   * @throws UnsatisfiedLinkError if the JNI library of MPJ's native device cannot be loaded
   */
  public static MpjProcess overMpi() {
    return new MpjProcess("0", "", NATIVE);
  }

  /**
   * Joins over TCP, given a connection from and a connection to each other rank.
   *
   * @param broken gives the exception for a rank whose connection breaks. The device's own thread
   *     throws it
   */
  public static MpjProcess overTcp(
      int rank,
      Map<Integer, SocketChannel> incoming,
      Map<Integer, SocketChannel> outgoing,
      IntFunction<RuntimeException> broken) {
    MPJDev.dev = new ConnectedNioDevice(rank, incoming, outgoing, broken);
    return new MpjProcess(Integer.toString(rank), "", "niodev");
  }

  public Communicator communicator() {
    return comm;
  }

  /** Returns the arguments that followed MPJ's own. */
  public List<String> arguments() {
    return comm.arguments();
  }

  /** Returns the rank that this one is waiting for, or -1. Any thread may ask. */
  public int awaitedRank() {
    return device.awaitedRank();
  }

  /** Calls MPI_Finalize, if the site's MPI is in use. Java's devices end with the process. */
  public void finish() {
    if (isNative) {
      device.finish();
    }
  }
}
