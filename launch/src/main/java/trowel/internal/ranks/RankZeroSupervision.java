package trowel.internal.ranks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.MpjProcess;

/** Runs a rank that another program has started. There is no launcher, so rank 0 supervises. */
final class RankZeroSupervision {
  private final MpjProcess process;
  private final Communicator comm;
  private final List<String> hosts;

  private RankZeroSupervision(MpjProcess process) {
    this.process = process;
    comm = process.communicator();
    hosts = gather(Network.hostName());
  }

  /**
   * Joins the other ranks, runs the job and ends the process.
   *
   * @param onLate ends the process if joining takes longer than the limit, given the cause in words
   * @throws RunFailure on all ranks, if one cannot reach rank 0
   */
  static void run(Supplier<MpjProcess> join, Duration limit, Consumer<String> onLate, Job job) {
    // Not every starter ends its ranks when it is killed.
    ProcessHandle.current().parent().ifPresent(ParentWatch::endWith);
    CountDownLatch joined = new CountDownLatch(1);
    Daemons.unlessWithin(
        limit,
        joined,
        () -> onLate.accept("could not join the other ranks " + JoinTime.within(limit)));
    RankZeroSupervision ranks;
    SupervisorLink link;
    try {
      ranks = new RankZeroSupervision(join.get());
      link = ranks.link();
    } finally {
      joined.countDown();
    }
    link.run(peers -> ranks.process, job, ranks::reportLossOfRankZero);
  }

  /** Starts the supervisor, and connects every rank to it. Collective. */
  private SupervisorLink link() {
    boolean oneHost = hosts.stream().allMatch(hosts.get(0)::equals);
    Supervisor supervisor = comm.rank() == 0 ? new Supervisor(hosts, oneHost) : null;
    String offer =
        supervisor == null
            ? ""
            : supervisor
                .invitation(oneHost ? List.of(Network.loopback()) : Network.ownAddresses())
                .text();
    SupervisorLink link = null;
    String failure = "";
    try {
      link =
          new SupervisorLink(
              Invitation.parse(gather(offer).get(0)), comm.rank(), hosts.get(comm.rank()));
    } catch (IOException e) {
      failure = "cannot reach " + RunFailure.who(0, hosts.get(0)) + " " + e.getMessage();
    }
    throwFirst(gather(failure));
    Objects.requireNonNull(link).introduce(gather(link.self().text()));
    if (supervisor != null) {
      Daemons.start("supervision", () -> supervise(supervisor));
    }
    return link;
  }

  private void throwFirst(List<String> failures) {
    for (int rank = 0; rank < failures.size(); rank++) {
      if (!failures.get(rank).isEmpty()) {
        throw RunFailure.lost(rank, hosts.get(rank), failures.get(rank));
      }
    }
  }

  private void supervise(Supervisor supervisor) {
    int status = 1;
    try {
      supervisor.awaitRanks(JoinTime.toCallIn());
      status = supervisor.run(process.arguments());
    } catch (RunFailure failure) {
      failure.print();
      status = failure.status();
    } finally {
      supervisor.stop(status);
    }
  }

  /** One rank reports the loss. It is on another host than rank 0, if there is one. */
  private void reportLossOfRankZero(String loss) {
    int reporter =
        IntStream.range(1, hosts.size())
            .filter(rank -> !hosts.get(rank).equals(hosts.get(0)))
            .findFirst()
            .orElse(1);
    if (comm.rank() == reporter) {
      String cause = "stops, since " + RunFailure.who(0, hosts.get(0)) + " " + loss;
      RunFailure.lost(reporter, hosts.get(reporter), cause).print();
    }
  }

  private List<String> gather(String text) {
    return Stream.of(comm.allGather(text.getBytes(UTF_8)))
        .map(bytes -> new String(bytes, UTF_8))
        .toList();
  }
}
