package trowel.internal.cli;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import trowel.internal.ranks.RunFailure;

/** The program. */
@Command(
    name = "trowel",
    description = "Solves elliptic equations on independently meshed bodies, in parallel.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Examples:",
      "  trowel solve configs/examples/nafems-t4.toml",
      "  trowel solve --help",
      "",
      "Exit status: 0 solved, 2 bad input or usage, 3 not converged, 1 anything else."
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(arguments));
  }

  /** Runs a command and returns its exit status. */
  public static int run(String... arguments) {
    try {
      return commandLine().execute(arguments);
    } catch (OutOfMemoryError e) {
      return report(e);
    }
  }

  private static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((misuse, arguments) -> report(misuse))
        .setExecutionExceptionHandler((thrown, command, parsed) -> report(thrown));
  }

  /** Prints the one message of a failed command, and returns its exit status. */
  static int report(Throwable thrown) {
    if (thrown instanceof ParameterException misuse) {
      System.err.println("trowel: " + misuse.getMessage());
      UnmatchedArgumentException.printSuggestions(misuse, misuse.getCommandLine().getErr());
      String command = misuse.getCommandLine().getCommandSpec().qualifiedName();
      System.err.println("See '" + command + " --help'.");
      return CommandLine.ExitCode.USAGE;
    }
    if (thrown instanceof CancellationException) {
      return CommandLine.ExitCode.SOFTWARE; // by a signal, whose handler speaks
    }
    RunFailure failure = RunFailure.of(thrown);
    failure.print();
    return failure.status();
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Trowel " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
