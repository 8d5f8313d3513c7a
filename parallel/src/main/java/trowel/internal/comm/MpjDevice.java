package trowel.internal.comm;

import java.util.ArrayList;
import java.util.List;
import mpi.Datatype;
import mpi.MPI;
import mpi.Request;

/** The calls to MPJ Express. They never block one by one: a multicore send waits for its match. */
public final class MpjDevice implements Device {
  private static final int TAG = 1;

  private final List<Request> started = new ArrayList<>();

  @Override
  public String[] start(String[] arguments) {
    return MPI.Init(arguments);
  }

  @Override
  public int rank() {
    return MPI.COMM_WORLD.Rank();
  }

  @Override
  public int size() {
    return MPI.COMM_WORLD.Size();
  }

  @Override
  public void send(Object array, int offset, int count, int to) {
    started.add(MPI.COMM_WORLD.Isend(array, offset, count, type(array), to, TAG));
  }

  @Override
  public void receive(Object array, int offset, int count, int from) {
    started.add(MPI.COMM_WORLD.Irecv(array, offset, count, type(array), from, TAG));
  }

  @Override
  public void await() {
    for (Request request : started) {
      request.Wait();
    }
    started.clear();
  }

  @Override
  public void finish() {
    MPI.Finalize();
  }

  private static Datatype type(Object array) {
    return array instanceof double[] ? MPI.DOUBLE : array instanceof long[] ? MPI.LONG : MPI.BYTE;
  }
}
