package trowel.internal.ranks;

import java.util.Arrays;
import java.util.List;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.MpjProcess;
import trowel.internal.comm.ThreadRanks;

/** Times messages that go back and forth between two ranks. scripts/message-time runs it. */
public final class MessageTime {
  private static final int BATCHES = 401;
  private static final int[] NOBODY = {};

  private MessageTime() {}

  public static void main(String[] arguments) {
    if (RankProcess.startedThis(arguments)) {
      RankProcess.run(arguments, (comm, none) -> measure(comm, "niodev"));
    } else if (arguments[0].equals("niodev")) {
      ProcessRanks.here(2, jvms -> SelfCommand.plain(MessageTime.class.getName(), jvms), List.of());
    } else if (arguments[0].equals("threads")) {
      ThreadRanks.run(2, comm -> measure(comm, "threads"));
    } else {
      MpjProcess process = MpjProcess.overMpi();
      measure(process.communicator(), "native");
      process.finish();
    }
  }

  private static int measure(Communicator comm, String device) {
    for (int doubles : new int[] {1, 1024, 131_072}) {
      double[][] message = {new double[doubles]};
      double[] micros = new double[BATCHES];
      Arrays.setAll(micros, batch -> oneWay(comm, message, doubles > 1024 ? 1 : 25));
      Arrays.sort(micros);
      if (comm.rank() == 0) {
        System.out.printf(
            "%-8s %8d bytes: median %7.1f microseconds, least %7.1f%n",
            device, Double.BYTES * doubles, micros[BATCHES / 2], micros[0]);
      }
    }
    return 0;
  }

  /** Returns half of the mean time of a round trip, in microseconds. */
  private static double oneWay(Communicator comm, double[][] message, int trips) {
    int[] other = {1 - comm.rank()};
    long start = System.nanoTime();
    for (int step = 0; step < 2 * trips; step++) {
      boolean sends = step % 2 == comm.rank();
      comm.exchange(sends ? other : NOBODY, message, sends ? NOBODY : other, message);
    }
    return (System.nanoTime() - start) / (2e3 * trips);
  }
}
