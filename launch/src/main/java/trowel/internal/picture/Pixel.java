package trowel.internal.picture;

/**
 * All that is known of a pixel, in one long. From the highest bits: depth, part, subdomain, light,
 * ink and band. Of two for one place the lesser shows, so the order of drawing does not matter.
 */
final class Pixel {
  static final long EMPTY = Long.MAX_VALUE;

  /** The steps of the value, of the brightness, and of the nearness to a cell's edge. */
  static final int BANDS = 24;

  static final int LIGHTS = 8;
  static final int INKS = 4;

  private static final int INK = 5;
  private static final int LIGHT = 7;
  private static final int SUBDOMAIN = 10;
  private static final int PART = 22;
  private static final int DEPTH = 43;

  /** The steps of depth in a pixel's width. */
  private static final int FINENESS = 256;

  private static final int DEEPEST = (1 << (63 - DEPTH)) - 2;

  private Pixel() {}

  /** Only the last bits of a subdomain's number are kept, to tell it from its neighbours. */
  static long label(int part, int subdomain, int light) {
    return put(part, PART, DEPTH) | put(subdomain, SUBDOMAIN, PART) | put(light, LIGHT, SUBDOMAIN);
  }

  static long of(long label, double depth, int ink, int band) {
    return (long) Math.max(0, Math.min((int) (FINENESS * depth), DEEPEST)) << DEPTH
        | label
        | (long) ink << INK
        | band;
  }

  static double depth(long pixel) {
    return (double) (pixel >> DEPTH) / FINENESS;
  }

  static int part(long pixel) {
    return get(pixel, PART, DEPTH);
  }

  /** Whether both are empty, or of one subdomain. */
  static boolean areAlike(long a, long b) {
    return (a ^ b) << (64 - DEPTH) >>> (64 - DEPTH + SUBDOMAIN) == 0;
  }

  static int light(long pixel) {
    return get(pixel, LIGHT, SUBDOMAIN);
  }

  static int ink(long pixel) {
    return get(pixel, INK, LIGHT);
  }

  static int band(long pixel) {
    return get(pixel, 0, INK);
  }

  private static long put(int value, int from, int to) {
    return (value & ((1L << (to - from)) - 1)) << from;
  }

  private static int get(long pixel, int from, int to) {
    return (int) (pixel >> from) & ((1 << (to - from)) - 1);
  }
}
