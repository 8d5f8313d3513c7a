package trowel.internal.util;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes numbers, arrays and text into one message, for a {@link Decoder} to read in order. */
public final class Encoder {
  private ByteBuffer buffer = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);

  public Encoder putInt(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  public Encoder putLong(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  public Encoder putDouble(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  public Encoder putBoolean(boolean value) {
    return putInt(value ? 1 : 0);
  }

  public Encoder putInts(int[] values) {
    array(values.length, Integer.BYTES).asIntBuffer().put(values);
    return this;
  }

  public Encoder putLongs(long[] values) {
    array(values.length, Long.BYTES).asLongBuffer().put(values);
    return this;
  }

  public Encoder putDoubles(double[] values) {
    array(values.length, Double.BYTES).asDoubleBuffer().put(values);
    return this;
  }

  public Encoder putText(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    array(bytes.length, 1).put(bytes);
    return this;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private ByteBuffer array(int length, int width) {
    putInt(length);
    int bytes = Math.multiplyExact(length, width);
    ByteBuffer slice = room(bytes).slice().order(ByteOrder.LITTLE_ENDIAN);
    buffer.position(buffer.position() + bytes);
    return slice;
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int needed = Math.addExact(buffer.position(), bytes);
      ByteBuffer larger = ByteBuffer.allocate(Math.max(needed, 2 * buffer.capacity()));
      buffer = larger.order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }
}
