package trowel.internal.comm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mpi.Datatype;
import mpi.Intracomm;
import mpi.MPI;
import mpi.Request;
import org.jspecify.annotations.Nullable;

/**
 * Makes the calls to MPJ Express. Sends are nonblocking, since on the multicore device a blocking
 * send waits for its receive.
 */
public final class MpjDevice implements Device {
  private static final int TAG = 1;

  /** The requests that were started, in order, each with the rank at its other end. */
  private final List<Map.Entry<Request, Integer>> started = new ArrayList<>();

  private volatile int awaitedRank = -1;

  private @Nullable Intracomm world;

  /** Makes a device that {@link #start} must still start. */
  public MpjDevice() {}

  /** Uses a communicator of a job that has already started. */
  MpjDevice(Intracomm world) {
    this.world = world;
  }

  @Override
  public String[] start(String[] arguments) {
    String[] rest = MPI.Init(arguments);
    world = MPI.COMM_WORLD;
    return rest;
  }

  @Override
  public int rank() {
    return world().Rank();
  }

  @Override
  public int size() {
    return world().Size();
  }

  @Override
  public void send(Object array, int offset, int count, int to) {
    // The TCP device blocks here if the socket's buffer is full.
    awaitedRank = to;
    started.add(Map.entry(world().Isend(array, offset, count, type(array), to, TAG), to));
  }

  @Override
  public void receive(Object array, int offset, int count, int from) {
    awaitedRank = from;
    started.add(Map.entry(world().Irecv(array, offset, count, type(array), from, TAG), from));
  }

  @Override
  public void await() {
    for (Map.Entry<Request, Integer> transfer : started) {
      awaitedRank = transfer.getValue();
      transfer.getKey().Wait();
    }
    awaitedRank = -1;
    started.clear();
  }

  /** Returns the other end of the transfer that is under way, or -1. */
  int awaitedRank() {
    return awaitedRank;
  }

  @Override
  public void finish() {
    MPI.Finalize();
  }

  private Intracomm world() {
    return requireNonNull(world);
  }

  private static Datatype type(Object array) {
    return array instanceof double[] ? MPI.DOUBLE : array instanceof long[] ? MPI.LONG : MPI.BYTE;
  }
}
