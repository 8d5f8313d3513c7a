package trowel.internal.ranks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import trowel.internal.util.InputException;

/**
 * Runs a program with one JVM for each rank, over MPJ's TCP device and without its daemons. Each
 * JVM enters {@link RankProcess}, and gets its arguments by socket, so no shell can alter them.
 */
public final class ProcessRanks {
  /** Each rank has two connections to every other, and a common limit on open files is 4,096. */
  private static final int MAX_RANKS = 1800;

  /** A process of this host, and the thread that reports its end. */
  record Child(Process process, Thread watcher) {}

  private final List<String> hosts;
  private final IntFunction<List<String>> program;
  private final Duration timeToCallIn = JoinTime.toCallIn();
  private final Supervisor supervisor;
  private final List<Child> children = new CopyOnWriteArrayList<>();
  private final List<RemoteHost> remotes = new ArrayList<>();

  private ProcessRanks(List<String> hosts, boolean loopback, IntFunction<List<String>> program) {
    if (hosts.size() > MAX_RANKS) {
      throw new InputException(
          "%s ranks are too many: at most %s processes can be joined over TCP."
                  .formatted(hosts.size(), MAX_RANKS)
              + " Ask for fewer with -n, or start them with mpirun or srun");
    }
    this.hosts = hosts;
    this.program = program;
    supervisor = new Supervisor(hosts, loopback);
  }

  /**
   * Runs on this host, and returns the exit status of rank 0.
   *
   * @param program gives the command that starts a JVM, from the number of JVMs on its host
   * @throws RunFailure if the run fails, after all its processes have ended
   */
  public static int here(int ranks, IntFunction<List<String>> program, List<String> arguments) {
    ProcessRanks run =
        new ProcessRanks(Collections.nCopies(ranks, Network.hostName()), true, program);
    return run.supervise(
        () -> IntStream.range(0, ranks).forEach(run::startHere), Duration.ZERO, arguments);
  }

  /** Runs like {@link #here}, given the host of each rank. */
  public static int on(
      List<String> hosts,
      RemoteShell shell,
      IntFunction<List<String>> program,
      List<String> arguments) {
    Map<String, String> addresses = new LinkedHashMap<>();
    for (String host : hosts) {
      addresses.computeIfAbsent(host, ProcessRanks::addressFor);
    }
    boolean loopback = addresses.values().stream().allMatch(Network.loopback()::equals);
    ProcessRanks run = new ProcessRanks(hosts, loopback, program);
    return run.supervise(
        () -> addresses.forEach((host, address) -> run.startOn(host, address, shell)),
        shell.timeout(),
        arguments);
  }

  private int supervise(Runnable start, Duration timeToLogIn, List<String> arguments) {
    return Interruption.during(() -> runToTheEnd(start, timeToLogIn, arguments), () -> stop(0));
  }

  private int runToTheEnd(Runnable start, Duration timeToLogIn, List<String> arguments) {
    int secondsToEnd = 0;
    try {
      start.run();
      supervisor.awaitRanks(timeToLogIn.plus(timeToCallIn));
      supervisor.introduceRanks();
      remotes.forEach(RemoteHost::release);
      secondsToEnd = 1;
      int status = supervisor.run(arguments);
      supervisor.stop(status);
      // The ranks' last output may still be on its way.
      secondsToEnd = 10;
      return status;
    } finally {
      stop(secondsToEnd);
    }
  }

  private void startHere(int rank) {
    String host = hosts.get(rank);
    List<String> command = command(Network.loopback(), host, hosts.size());
    command.add(Integer.toString(rank));
    try {
      Process process = new ProcessBuilder(command).inheritIO().start();
      Runnable watch =
          () ->
              supervisor.report(
                  RunFailure.exited(rank, host, process.onExit().join().exitValue(), ""));
      children.add(new Child(process, Daemons.start("rank " + rank, watch)));
    } catch (IOException e) {
      throw notStarted(rank, e);
    }
  }

  private void startOn(String host, String address, RemoteShell shell) {
    List<Integer> ranks =
        IntStream.range(0, hosts.size()).filter(r -> hosts.get(r).equals(host)).boxed().toList();
    RemoteHost remote = new RemoteHost(host, ranks, shell, supervisor);
    remotes.add(remote);
    try {
      children.add(remote.start(command(address, host, ranks.size())));
    } catch (IOException e) {
      throw notStarted(ranks.get(0), e);
    }
  }

  private List<String> command(String address, String host, int ranksOnHost) {
    List<String> command = new ArrayList<>(program.apply(ranksOnHost));
    command.addAll(RankProcess.arguments(supervisor.invitation(List.of(address)), host));
    return command;
  }

  private RunFailure notStarted(int rank, IOException e) {
    return RunFailure.lost(rank, hosts.get(rank), "could not be started: " + e.getMessage());
  }

  /** Tells the ranks to end, and kills those that are left after this many seconds. */
  private void stop(int seconds) {
    if (seconds > 0) {
      supervisor.close();
      awaitChildren(seconds);
    }
    // The lock keeps the supervisor from reporting these kills as failures.
    synchronized (supervisor) {
      for (Child child : children) {
        List<ProcessHandle> descendants = child.process().descendants().toList();
        child.process().toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
      }
      supervisor.close();
    }
    awaitChildren(2);
  }

  private void awaitChildren(int seconds) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    try {
      for (Child child : children) {
        TimeUnit.NANOSECONDS.timedJoin(child.watcher(), deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns the address at which the ranks of a host reach this process. */
  private static String addressFor(String host) {
    return Network.addressFacing(host)
        .map(address -> address.isLoopbackAddress() ? Network.loopback() : address.getHostAddress())
        .orElseGet(Network::hostName);
  }
}
