package trowel.internal.mortar;

/** One subdomain's copy of an unknown, as one long. Addresses sort by subdomain. */
public final class Address {
  private Address() {}

  public static long of(int subdomain, int dof) {
    return (long) subdomain << 32 | dof;
  }

  public static int subdomain(long address) {
    return (int) (address >> 32);
  }

  public static int dof(long address) {
    return (int) address;
  }
}
