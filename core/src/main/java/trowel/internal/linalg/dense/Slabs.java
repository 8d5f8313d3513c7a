package trowel.internal.linalg.dense;

/**
 * Room for many factors in a few large arrays. The garbage collector would copy each small array
 * once, while all ranks wait. It leaves a large one where it is.
 */
public final class Slabs {
  /** The entries of an array from an offset on. */
  public record Slice(double[] values, int offset) {
    /** Returns an array of its own. */
    public static Slice of(long length) {
      return new Slice(new double[Math.toIntExact(length)], 0);
    }
  }

  /** The entries of a slab: 64 MB. */
  private static final int LENGTH = 1 << 23;

  private double[] slab = {};
  private int used;
  private long left;

  /** Takes the sum of the lengths that will be asked for. */
  public Slabs(long total) {
    left = total;
  }

  public Slice take(long length) {
    if (length > slab.length - used) {
      slab =
          new double
              [Math.toIntExact(
                  length > LENGTH / 8 ? length : Math.max(length, Math.min(LENGTH, left)))];
      used = 0;
    }
    left -= length;
    used += (int) length;
    return new Slice(slab, used - (int) length);
  }
}
