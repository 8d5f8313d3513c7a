package trowel.internal.ranks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * A message between the supervisor and a rank. It travels as its length and then its strings, with
 * a NUL before each text. None is sent while the ranks work, since that would suspend the
 * heartbeat.
 */
record ControlMessage(String word, List<String> texts) {
  /** To a rank: each rank's {@link Peer}. */
  static final String PEERS = "peers";

  /** To a rank: the arguments of the job. */
  static final String START = "start";

  /** To a rank: the status to exit with. */
  static final String STOP = "stop";

  /** From a rank: its exit status. */
  static final String DONE = "done";

  /** From a rank: the kind of its failure, and the message. */
  static final String FAILED = "failed";

  static ControlMessage of(String word, String... texts) {
    return new ControlMessage(word, List.of(texts));
  }

  /** Decodes the bytes that follow the length. */
  static ControlMessage decode(byte[] body) {
    List<String> strings = List.of(new String(body, UTF_8).split("\0", -1));
    return new ControlMessage(strings.get(0), strings.subList(1, strings.size()));
  }

  byte[] encode() {
    StringBuilder joined = new StringBuilder(word);
    texts.forEach(text -> joined.append('\0').append(text.replace('\0', ' ')));
    byte[] body = joined.toString().getBytes(UTF_8);
    return ByteBuffer.allocate(Integer.BYTES + body.length).putInt(body.length).put(body).array();
  }
}
