package trowel.internal.mortar;

import java.util.Arrays;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * What a subdomain knows of the {@link Facets} that it sent, once all contacts are found.
 *
 * @param claims the number of interfaces on each facet
 * @param fixed the corners whose unknowns have Dirichlet values
 * @param shared the corners whose unknowns have copies elsewhere
 * @param copies for each of those, the addresses of all its copies, ascending
 */
public record FacetStates(int subdomain, int[] claims, int[] fixed, int[] shared, long[][] copies) {
  public void encode(Encoder out) {
    out.putInt(subdomain).putInts(claims).putInts(fixed).putInts(shared);
    for (long[] addresses : copies) {
      out.putLongs(addresses);
    }
  }

  public static FacetStates decode(Decoder in) {
    int subdomain = in.getInt();
    int[] claims = in.getInts();
    int[] fixed = in.getInts();
    int[] shared = in.getInts();
    long[][] copies = new long[shared.length][];
    Arrays.setAll(copies, i -> in.getLongs());
    return new FacetStates(subdomain, claims, fixed, shared, copies);
  }
}
