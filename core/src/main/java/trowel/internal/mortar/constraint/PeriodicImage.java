package trowel.internal.mortar.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import trowel.internal.fem.space.FacetTrace;
import trowel.internal.mesh.topology.AncestorFacets;
import trowel.internal.mortar.segment.ContactFacets;
import trowel.internal.mortar.segment.FacetStates;
import trowel.internal.mortar.settings.PeriodicMap;
import trowel.internal.util.Vector3;

/**
 * The image of a surface under a periodic map, which then meets a part as any other part would. Its
 * unknowns are marked, so that they differ from those of the other side even on the axis of a
 * rotation. {@link PeriodicRows} turns them back into those of the source.
 */
public final class PeriodicImage {
  /** The bit that marks an unknown, or its address. No subdomain has so many. */
  static final int MARK = 1 << 30;

  private PeriodicImage() {}

  public static ContactFacets of(ContactFacets source, PeriodicMap map) {
    AncestorFacets ancestors = source.ancestors();
    return new ContactFacets(
        source.subdomain(),
        source.index(),
        source.zone(),
        source.diffusion(),
        source.depth(),
        source.unrefined(),
        source.start(),
        source.point(),
        marked(source.dofs()),
        source.keys(),
        mapped(source.xyz(), map::apply),
        new AncestorFacets(
            ancestors.ofFacet(),
            ancestors.start(),
            ancestors.keys(),
            mapped(ancestors.xyz(), map::apply)));
  }

  public static FacetStates of(FacetStates source, PeriodicMap map) {
    List<FacetTrace> traces = new ArrayList<>();
    UnaryOperator<Vector3> turn = map::turn;
    for (FacetTrace trace : source.traces()) {
      traces.add(
          new FacetTrace(
              marked(trace.dofs()),
              trace.shape(),
              trace.basis(),
              trace.matrix(),
              mapped(trace.nodeOffsets(), turn)));
    }
    long[][] copies = new long[source.copies().length][];
    Arrays.setAll(
        copies, k -> LongStream.of(source.copies()[k]).map(address -> address | MARK).toArray());
    return new FacetStates(
        source.subdomain(),
        source.interfaceCounts(),
        traces,
        source.useCounts(),
        source.shared(),
        copies);
  }

  private static int[] marked(int[] dofs) {
    int[] marked = dofs.clone();
    for (int k = 0; k < marked.length; k++) {
      marked[k] |= MARK;
    }
    return marked;
  }

  private static double[] mapped(double[] xyz, UnaryOperator<Vector3> map) {
    double[] image = new double[xyz.length];
    for (int p = 0; 3 * p < xyz.length; p++) {
      System.arraycopy(map.apply(Vector3.at(xyz, p)).coordinates(3), 0, image, 3 * p, 3);
    }
    return image;
  }
}
