package trowel.internal.mortar.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import trowel.internal.fem.space.FacetTrace;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * What a subdomain reports on the {@link ContactFacets} that it sent, once all contacts are found.
 * Without traces it lists the unknown at each point. With traces it lists the unknowns of each
 * trace in turn, with repeats.
 *
 * @param interfaceCounts the number of interfaces on each facet
 * @param traces the trace on each facet; empty if both parts have linear elements
 * @param useCounts for each listed unknown, {@link #FIXED}, or else its {@link
 *     MortarDofUsage#count}
 * @param shared the places in that list of the unknowns that have copies in other subdomains
 * @param copies for each shared unknown, the addresses of all its copies, ascending
 */
public record FacetStates(
    int subdomain,
    int[] interfaceCounts,
    List<FacetTrace> traces,
    int[] useCounts,
    int[] shared,
    long[][] copies) {
  /** An unknown with a Dirichlet value. */
  public static final int FIXED = -1;

  public void encode(Encoder out) {
    out.putInt(traces.size());
    traces.forEach(trace -> trace.encode(out));
    out.putInt(subdomain).putInts(interfaceCounts).putInts(useCounts).putInts(shared);
    for (long[] addresses : copies) {
      out.putLongs(addresses);
    }
  }

  public static FacetStates decode(Decoder in) {
    List<FacetTrace> traces = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      traces.add(FacetTrace.decode(in));
    }
    int subdomain = in.getInt();
    int[] claims = in.getInts();
    int[] readers = in.getInts();
    int[] shared = in.getInts();
    long[][] copies = new long[shared.length][];
    Arrays.setAll(copies, i -> in.getLongs());
    return new FacetStates(subdomain, claims, traces, readers, shared, copies);
  }
}
