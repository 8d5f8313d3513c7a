package trowel.internal.ranks;

/** The host of a rank, and where its {@link PeerPort} listens. */
record Peer(String host, String address, int port) {
  static Peer parse(String text) {
    String[] words = text.split(" ", 3);
    return new Peer(words[2], words[0], Integer.parseInt(words[1]));
  }

  String text() {
    return address + " " + port + " " + host;
  }
}
