package trowel.internal.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import trowel.internal.util.InputException;

class RemoteShellTest {
  @Test
  void anySshGetsNoTerminalAndAnotherCommandIsLeftAlone() {
    assertThat(line("/usr/bin/ssh -p 2222")).contains("ssh -p 2222 -T -o BatchMode=yes");
    assertThat(line("sshlike -p 2222")).contains("-p 2222 \"$@\"");
  }

  @Test
  void aStepGoesToTheComponentThatHoldsItsHost() {
    RemoteShell srun =
        RemoteShell.choose(
            null,
            Map.of(
                "SLURM_JOB_ID", "7",
                "SLURM_JOB_NODELIST_HET_GROUP_0", "n[1-9]",
                "SLURM_JOB_NODELIST_HET_GROUP_1", "n[10-12]"));
    assertThat(srun.command("n1")).contains("--het-group=0", "--nodelist=n1");
    assertThat(srun.command("n11")).contains("--het-group=1", "--nodelist=n11");
  }

  @Test
  void aTimeThatIsNoNumberIsRefused() {
    assertThatThrownBy(() -> RemoteShell.choose(null, Map.of(JoinTime.VARIABLE, "2m")))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("TROWEL_JOIN_SECONDS=2m");
  }

  private static String line(String given) {
    return String.join(" ", RemoteShell.choose(given, Map.of()).command("n1"));
  }
}
