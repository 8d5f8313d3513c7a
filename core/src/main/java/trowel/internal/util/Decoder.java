package trowel.internal.util;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads what an {@link Encoder} wrote. */
public final class Decoder {
  private final ByteBuffer buffer;

  public Decoder(byte[] message) {
    buffer = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
  }

  public boolean hasMore() {
    return buffer.hasRemaining();
  }

  public int getInt() {
    return buffer.getInt();
  }

  public long getLong() {
    return buffer.getLong();
  }

  public double getDouble() {
    return buffer.getDouble();
  }

  public boolean getBoolean() {
    return getInt() != 0;
  }

  public int[] getInts() {
    int[] values = new int[getInt()];
    take(values.length * Integer.BYTES).asIntBuffer().get(values);
    return values;
  }

  public long[] getLongs() {
    long[] values = new long[getInt()];
    take(values.length * Long.BYTES).asLongBuffer().get(values);
    return values;
  }

  public double[] getDoubles() {
    double[] values = new double[getInt()];
    take(values.length * Double.BYTES).asDoubleBuffer().get(values);
    return values;
  }

  public String getText() {
    byte[] bytes = new byte[getInt()];
    buffer.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private ByteBuffer take(int bytes) {
    ByteBuffer slice = buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
    buffer.position(buffer.position() + bytes);
    return slice;
  }
}
