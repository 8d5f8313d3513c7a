package trowel.internal.ranks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Starts the ranks of one host through a remote shell, whose script reports on stderr. */
final class RemoteHost {
  private final String host;
  private final List<Integer> ranks;
  private final RemoteShell shell;
  private final Supervisor supervisor;
  private final CountDownLatch reached = new CountDownLatch(1);
  private final List<String> held = new ArrayList<>();
  private boolean released;

  RemoteHost(String host, List<Integer> ranks, RemoteShell shell, Supervisor supervisor) {
    this.host = host;
    this.ranks = ranks;
    this.shell = shell;
    this.supervisor = supervisor;
  }

  /** Runs the command once for each rank, with the rank as its last argument. */
  ProcessRanks.Child start(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(shell.command(host))
            .redirectOutput(ProcessBuilder.Redirect.INHERIT)
            .start();
    Daemons.start(host, () -> writeScript(process, script(command)));
    String late = "could not be started: no answer through " + shell + " ";
    Daemons.unlessWithin(
        shell.timeout(), reached, () -> lost(late + JoinTime.within(shell.timeout())));
    return new ProcessRanks.Child(process, Daemons.start(host, () -> follow(process)));
  }

  /**
   * Prints the host's messages and passes on later ones. They were held in case the start failed.
   */
  synchronized void release() {
    released = true;
    held.forEach(System.err::println);
    held.clear();
  }

  /** Returns the script. Its subshells hide the shell's own notice of a killed process. */
  private String script(List<String> command) {
    Map<String, String> environment = new TreeMap<>(System.getenv());
    environment.keySet().removeIf(name -> !name.matches("TROWEL_\\w+"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    return """
        {
        echo %1$s >&2
        cd %2$s || exit
        export %3$s
        for rank in %4$s; do
          ( (exec %5$s "$rank" 2>&3); echo "%1$s $rank $?" >&3 ) 3>&2 2>/dev/null &
        done
        wait
        } </dev/null
        """
        .formatted(
            supervisor.token(),
            quote(Path.of("").toAbsolutePath().toString()),
            environment.entrySet().stream().map(e -> quote(e.toString())).collect(joining(" ")),
            ranks.stream().map(String::valueOf).collect(joining(" ")),
            command.stream().map(RemoteHost::quote).collect(joining(" ")));
  }

  private static String quote(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  private static void writeScript(Process process, String script) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(script.getBytes(UTF_8));
    } catch (IOException e) {
      // The shell has ended, and the thread in follow() reports that.
    }
  }

  private void follow(Process process) {
    Pattern report = Pattern.compile(supervisor.token() + "(?: (\\d+) (\\d+))?$");
    try (BufferedReader lines = process.errorReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Matcher news = report.matcher(line);
        if (!news.find()) {
          pass(line);
        } else if (news.group(1) == null) {
          reached.countDown();
        } else {
          int rank = Integer.parseInt(news.group(1));
          int status = Integer.parseInt(news.group(2));
          supervisor.report(RunFailure.exited(rank, host, status, lastOutput()));
        }
      }
      String what = isReleased() ? "was lost: " : "could not be started: ";
      lost(what + shell + " ended with status " + process.waitFor());
    } catch (IOException | InterruptedException e) {
      lost("was lost: " + e);
    }
    reached.countDown();
  }

  private void lost(String cause) {
    String words = lastOutput();
    supervisor.report(
        RunFailure.lost(ranks.get(0), host, words.isEmpty() ? cause : cause + ": " + words));
  }

  private synchronized void pass(String line) {
    if (released) {
      System.err.println(line);
    } else if (!line.isBlank() && !held.contains(line)) {
      held.add(line);
    }
  }

  private synchronized boolean isReleased() {
    return released;
  }

  private synchronized String lastOutput() {
    return String.join("; ", held.subList(Math.max(0, held.size() - 5), held.size()));
  }
}
