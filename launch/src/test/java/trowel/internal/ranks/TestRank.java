package trowel.internal.ranks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.Contract;
import trowel.internal.util.InputException;

/** A program for the tests to start. Its first argument says what the ranks do. */
public final class TestRank {
  private TestRank() {}

  static List<String> command(int jvms) {
    List<String> command = new ArrayList<>(SelfCommand.plain(TestRank.class.getName(), jvms));
    command.addAll(1, List.of("-Xmx64m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    return command;
  }

  public static void main(String[] arguments) {
    if (RankProcess.startedThis(arguments)) {
      RankProcess.run(arguments, TestRank::work);
    } else if (Mpjrun.startedThis(arguments)) {
      Mpjrun.run(arguments, TestRank::work);
    } else {
      System.exit(ProcessRanks.here(2, TestRank::command, List.of(arguments)));
    }
  }

  private static int work(Communicator comm, List<String> arguments) {
    switch (arguments.get(0)) {
      case "contract" -> Contract.checkAll(comm);
      case "record" -> write(arguments.get(1), comm.rank(), String.join("|", arguments));
      case "idle" -> {
        write(arguments.get(1), comm.rank(), Long.toString(ProcessHandle.current().pid()));
        for (long[] held = {1}; held[0] > 0; comm.sum(held)) {
          held[0] = Files.exists(Path.of(arguments.get(1), "hold")) ? 1 : 0;
          LockSupport.parkNanos(20_000_000);
        }
      }
      default -> {
        if (comm.rank() > 0) {
          fail(arguments.get(0), comm.rank());
        }
      }
    }
    return 7;
  }

  private static void fail(String how, int rank) {
    switch (how) {
      case "input" -> throw new InputException("bad input on " + rank);
      case "memory" -> {
        for (List<long[]> hoard = new ArrayList<>(); hoard.size() < 1_000_000; ) {
          hoard.add(new long[1000]);
        }
      }
      default -> throw new IllegalStateException("a bug");
    }
  }

  private static void write(String folder, int rank, String text) {
    try {
      Files.move(
          Files.writeString(Path.of(folder, rank + ".draft"), text), Path.of(folder, "" + rank));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
