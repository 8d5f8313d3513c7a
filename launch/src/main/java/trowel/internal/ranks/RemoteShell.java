package trowel.internal.ranks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A command that runs {@code sh} on another host. The script goes to its standard input, so that no
 * login shell reads it and nothing is quoted twice.
 *
 * @param timeout how long a host may take to answer
 * @param template gives the command for a host
 */
public record RemoteShell(String name, Duration timeout, Function<String, List<String>> template) {
  /** Chooses the user's command if there is one, else srun inside a Slurm allocation, else ssh. */
  public static RemoteShell choose(@Nullable String given, Map<String, String> environment) {
    Duration timeout = JoinTime.toLogIn(environment);
    if (given == null && environment.containsKey("SLURM_JOB_ID")) {
      return new RemoteShell("srun", timeout, host -> srun(host, environment));
    }
    String name = given != null ? given : "ssh";
    String shell = name.matches("\\s*(\\S*/)?ssh(\\s.*)?") ? name + sshOptions(timeout) : name;
    return new RemoteShell(
        name, timeout, host -> List.of("sh", "-c", "exec " + shell + " \"$@\"", "sh", host, "sh"));
  }

  /**
   * A terminal would echo the script and merge the two outputs, and a question would never be
   * answered. Of two values for one -o option ssh takes the first, so the user's own hold.
   */
  private static String sshOptions(Duration timeout) {
    long seconds = Math.max(1, timeout.toSeconds() * 3 / 4);
    return " -T -o BatchMode=yes -o ConnectTimeout=" + seconds;
  }

  /**
   * Returns a job step with one task. It gets all that the job has on the host, even if another
   * step is using that, and is bound to no part of it.
   */
  private static List<String> srun(String host, Map<String, String> environment) {
    List<String> command = new ArrayList<>(List.of("srun"));
    // A heterogeneous job has a list of nodes for each of its components.
    for (int group = 0; environment.containsKey(nodeList(group)); group++) {
      if (HostRanges.expand(environment.getOrDefault(nodeList(group), "")).contains(host)) {
        command.add("--het-group=" + group);
        // These describe the first component, and srun would apply them to any.
        command.addAll(0, List.of("env", "-u", "SLURM_MEM_PER_CPU", "-u", "SLURM_MEM_PER_NODE"));
        break;
      }
    }
    command.addAll(List.of("--nodes=1", "--ntasks=1", "--ntasks-per-node=1", "--nodelist=" + host));
    command.addAll(
        List.of("--whole", "--overlap", "--cpu-bind=none", "--export=ALL", "--mpi=none"));
    command.add("sh");
    return command;
  }

  private static String nodeList(int group) {
    return "SLURM_JOB_NODELIST_HET_GROUP_" + group;
  }

  List<String> command(String host) {
    return template.apply(host);
  }

  @Override
  public String toString() {
    return name;
  }
}
