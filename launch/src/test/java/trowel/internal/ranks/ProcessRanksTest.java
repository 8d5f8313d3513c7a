package trowel.internal.ranks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import trowel.internal.comm.Contract;
import trowel.internal.comm.ThreadRanks;

/** The hosts here are loopback addresses, and the remote shells are scripts that stay here. */
@Timeout(180)
class ProcessRanksTest {
  @TempDir Path folder;

  @AfterEach
  void noProcessIsLeft() {
    assertThat(ProcessHandle.current().descendants()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7})
  void theMulticoreDeviceKeepsTheContract(int ranks) {
    List<Integer> sizes =
        ThreadRanks.run(
            ranks,
            comm -> {
              Contract.checkAll(comm);
              return comm.size();
            });
    assertThat(sizes).hasSize(ranks).containsOnly(ranks);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theTcpDeviceKeepsTheContract(int ranks) {
    assertThat(ProcessRanks.here(ranks, TestRank::command, List.of("contract"))).isEqualTo(7);
  }

  @Test
  void badInputOnManyRanksIsOneMessage() {
    assertThatThrownBy(() -> ProcessRanks.here(2, TestRank::command, List.of("input")))
        .hasMessage("bad input on 1")
        .isInstanceOfSatisfying(
            RunFailure.class, failure -> assertThat(failure.status()).isEqualTo(2));
  }

  @Test
  void aThrowNamesRankHostAndCause() {
    assertThatThrownBy(() -> ProcessRanks.here(2, TestRank::command, List.of("throw")))
        .hasMessageStartingWith(
            "rank 1 on " + Network.hostName() + " failed: java.lang.IllegalStateException: a bug");
  }

  @Test
  void lackOfMemoryNamesTheMend() {
    assertThatThrownBy(() -> ProcessRanks.here(2, TestRank::command, List.of("memory")))
        .hasMessageContainingAll("rank 1 on", "out of memory", "TROWEL_JAVA_OPTIONS");
  }

  @Test
  void aKilledRemoteRankIsNamedWithItsHost() throws Exception {
    RemoteShell shell = shell("shift; exec \"$@\"");
    List<String> hosts = List.of("localhost", "127.0.0.2");
    List<String> idle = idle();
    var run =
        CompletableFuture.supplyAsync(() -> ProcessRanks.on(hosts, shell, TestRank::command, idle));
    rank(1).destroyForcibly();
    assertThatThrownBy(run::join).hasMessageContaining("rank 1 on 127.0.0.2 was killed (signal 9)");
  }

  @Test
  void ranksDoNotOutliveAKilledLauncher() throws Exception {
    List<String> command = new ArrayList<>(TestRank.command(1));
    command.addAll(idle());
    Path log = folder.resolve("log");
    Process launcher = new ProcessBuilder(command).redirectError(log.toFile()).start();
    List<ProcessHandle> ranks = List.of(rank(0), rank(1));
    launcher.destroyForcibly().waitFor();
    for (ProcessHandle rank : ranks) {
      while (rank.info().command().isPresent()) { // an unreaped process has none
        Thread.sleep(20);
      }
    }
    assertThat(Files.readAllLines(log))
        .singleElement()
        .asString()
        .contains("the launcher was lost");
  }

  @Test
  void aRankThatPausesLongerThanALostHostMayIsNotGivenUp() throws Exception {
    List<String> idle = idle();
    var run = CompletableFuture.supplyAsync(() -> ProcessRanks.here(2, TestRank::command, idle));
    String pause = "kill -STOP %1$d; sleep %2$d; kill -CONT %1$d";
    String script = pause.formatted(rank(1).pid(), Heartbeat.SILENT_SECONDS + 2);
    assertThat(new ProcessBuilder("sh", "-c", script).start().waitFor()).isZero();
    Files.delete(folder.resolve("hold"));
    assertThat(run.join()).isEqualTo(7);
  }

  @Test
  void argumentsPassAShellThatJoinsItsWordsAsSshDoes() throws IOException {
    List<String> arguments =
        List.of(
            "record",
            folder.toString(),
            "a b",
            "",
            "'\"$HOME`id`\\",
            "*;\n-np",
            "µ→𝛌",
            "x".repeat(70_000));
    List<Integer> shares = new ArrayList<>();
    IntFunction<List<String>> program =
        jvms -> {
          shares.add(jvms);
          List<String> command = TestRank.command(jvms);
          command.add(1, "-Dodd=it's \"$(odd)\"");
          return command;
        };
    List<String> hosts = List.of("localhost", "localhost", "127.0.0.2");
    assertThat(ProcessRanks.on(hosts, shell("shift; exec sh -c \"$*\""), program, arguments))
        .isEqualTo(7);
    assertThat(shares).containsExactly(2, 1);
    for (String rank : List.of("0", "1", "2")) {
      assertThat(folder.resolve(rank)).content(UTF_8).isEqualTo(String.join("|", arguments));
    }
  }

  @Test
  void anUnreachableHostIsNamedWithTheWordsOfTheShell() throws IOException {
    RemoteShell shell =
        shell(
            "[ $1 = localhost ] || { echo 'No route to host' >&2; exit 255; }; shift; exec \"$@\"");
    List<String> hosts = List.of("localhost", "127.0.0.2");
    assertThatThrownBy(() -> ProcessRanks.on(hosts, shell, TestRank::command, List.of("contract")))
        .hasMessageStartingWith("rank 1 on 127.0.0.2 could not be started")
        .hasMessageEndingWith("status 255: No route to host");
  }

  @Test
  void aShellThatHangsIsGivenUp() {
    RemoteShell shell =
        RemoteShell.choose("sh -c 'exec sleep 170'", Map.of(JoinTime.VARIABLE, "1"));
    assertThatThrownBy(
            () -> ProcessRanks.on(List.of("localhost"), shell, TestRank::command, List.of()))
        .hasMessageStartingWith("rank 0 on localhost could not be started: no answer");
  }

  @Test
  void straysDoNotDisturbTheSupervisor() throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    List<Process> ranks = new ArrayList<>();
    Supervisor supervisor = new Supervisor(List.of("a", "b"), true);
    Invitation invitation = supervisor.invitation(List.of(loopback.getHostAddress()));
    try (supervisor;
        Socket silent = new Socket(loopback, invitation.port());
        Socket browser = new Socket(loopback, invitation.port());
        Socket otherJob = new Socket(loopback, invitation.port())) {
      browser.getOutputStream().write("GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8));
      otherJob.getOutputStream().write(ControlMessage.of("another token", "0", "").encode());
      assertThat(otherJob.getInputStream().read()).isEqualTo(-1);
      for (String rank : List.of("0", "1")) {
        List<String> command = TestRank.command(2);
        command.addAll(RankProcess.arguments(invitation, "host"));
        command.add(rank);
        ranks.add(new ProcessBuilder(command).start());
      }
      supervisor.awaitRanks(Duration.ofMinutes(2));
      supervisor.introduceRanks();
      assertThat(supervisor.run(List.of("record", folder.toString()))).isEqualTo(7);
      assertThat(silent.getInputStream().available()).isZero();
    } finally {
      ranks.forEach(rank -> rank.destroyForcibly().onExit().join());
    }
  }

  @Test
  void aRankThatNeverCallsInIsNamed() throws IOException {
    try (Supervisor supervisor = new Supervisor(List.of("a", "b"), true)) {
      new SupervisorLink(supervisor.invitation(List.of(Network.loopback())), 0, "a");
      assertThatThrownBy(() -> supervisor.awaitRanks(Duration.ofSeconds(1)))
          .hasMessageStartingWith("rank 1 on b did not call in within 1 s");
    }
  }

  private RemoteShell shell(String script) throws IOException {
    Path file = Files.writeString(folder.resolve("remote shell"), script);
    return RemoteShell.choose("sh '" + file + "'", Map.of("SLURM_JOB_ID", "1"));
  }

  private List<String> idle() throws IOException {
    Files.createFile(folder.resolve("hold"));
    return List.of("idle", folder.toString());
  }

  /** Waits until an idling rank is at work. */
  private ProcessHandle rank(int rank) throws IOException, InterruptedException {
    Path file = folder.resolve(Integer.toString(rank));
    while (!Files.exists(file)) {
      Thread.sleep(20);
    }
    return ProcessHandle.of(Long.parseLong(Files.readString(file))).orElseThrow();
  }
}
