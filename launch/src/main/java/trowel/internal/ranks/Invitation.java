package trowel.internal.ranks;

import java.util.List;

/**
 * What a rank must know to call the supervisor.
 *
 * @param token the random word that tells the ranks of this run from other callers
 * @param addresses the names or addresses of the supervisor's host, to be tried in order
 * @param oneHost whether the whole run is on one host, so that loopback serves for all connections
 */
record Invitation(String token, int port, boolean oneHost, List<String> addresses) {
  static Invitation parse(String text) {
    List<String> words = List.of(text.split(",", -1));
    return new Invitation(
        words.get(0),
        Integer.parseInt(words.get(1)),
        Boolean.parseBoolean(words.get(2)),
        words.subList(3, words.size()));
  }

  String text() {
    return token + "," + port + "," + oneHost + "," + String.join(",", addresses);
  }
}
