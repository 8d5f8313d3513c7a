package trowel.internal.ranks;

import java.time.Duration;
import java.util.Map;
import trowel.internal.util.InputException;

/** How long each step of starting the ranks may take. One variable overrides all of them. */
final class JoinTime {
  static final String VARIABLE = "TROWEL_JOIN_SECONDS";

  private JoinTime() {}

  /** Returns the time for a remote shell to answer. */
  static Duration toLogIn(Map<String, String> environment) {
    return orElse(environment, 60);
  }

  /** Returns the time for the ranks to start and call the supervisor. */
  static Duration toCallIn() {
    return orElse(System.getenv(), 120);
  }

  /** Returns the time for this many running ranks to connect to each other. */
  static Duration toConnect(int ranks) {
    return orElse(System.getenv(), 45 + ranks / 10);
  }

  /** Returns the end of a message about a step that took too long. */
  static String within(Duration limit) {
    return "within " + limit.toSeconds() + " s (" + VARIABLE + " sets this time)";
  }

  private static Duration orElse(Map<String, String> environment, int seconds) {
    String given = environment.getOrDefault(VARIABLE, Integer.toString(seconds));
    if (!given.matches("[1-9]\\d{0,5}")) {
      throw new InputException(VARIABLE + "=" + given + ": give a whole number of seconds from 1");
    }
    return Duration.ofSeconds(Integer.parseInt(given));
  }
}
