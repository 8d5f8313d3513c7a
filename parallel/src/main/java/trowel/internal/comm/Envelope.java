package trowel.internal.comm;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message that other ranks pass on, or only the notice of one that will be sent directly.
 *
 * @param content null for a notice
 */
record Envelope(int from, int to, int length, byte @Nullable [] content) {
  private static final int HEADER = 3 * Integer.BYTES;

  static byte[] pack(List<Envelope> envelopes) {
    long total = 0;
    for (Envelope each : envelopes) {
      total += HEADER + (each.content == null ? 0 : each.length);
    }
    ByteBuffer bundle = ByteBuffer.allocate(Math.toIntExact(total));
    for (Envelope each : envelopes) {
      bundle
          .putInt(each.from)
          .putInt(each.to)
          .putInt(each.content == null ? ~each.length : each.length);
      if (each.content != null) {
        bundle.put(each.content);
      }
    }
    return bundle.array();
  }

  static List<Envelope> unpack(byte[] bundle) {
    List<Envelope> envelopes = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(bundle); in.hasRemaining(); ) {
      int from = in.getInt();
      int to = in.getInt();
      int length = in.getInt();
      byte[] content = length < 0 ? null : new byte[length];
      if (content != null) {
        in.get(content);
      }
      envelopes.add(new Envelope(from, to, length < 0 ? ~length : length, content));
    }
    return envelopes;
  }
}
