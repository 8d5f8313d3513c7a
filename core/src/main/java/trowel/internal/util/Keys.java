package trowel.internal.util;

/** Names of 64 bits, which ranks agree on without talking because they are hashes of an origin. */
public final class Keys {
  private Keys() {}

  /** The key of an ordered pair. Add up keys to name an unordered set. */
  public static long of(long first, long second) {
    return mix(mix(first ^ 0x5851f42d4c957f2dL) + second); // or (a, mix b) would be (b, mix a)
  }

  /** A bijection that spreads every bit over all others (the finalizer of SplitMix64). */
  public static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** A number in [0, 1), uniformly distributed over keys. */
  public static double fraction(long key) {
    return (key >>> 11) * 0x1p-53;
  }
}
