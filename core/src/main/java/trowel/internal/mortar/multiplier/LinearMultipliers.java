package trowel.internal.mortar.multiplier;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.util.Bounds;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;
import trowel.internal.util.Vector3;

/**
 * The multipliers between linear elements: one for each node of the {@link MultiplierLayout}, and
 * then one for each patch. A facet with no such node gives the constant 1 to its patch, or else to
 * the nearest node.
 */
public final class LinearMultipliers {

  /** The nodes that have multipliers, in the order of those. */
  public final int[] nodes;

  private final MultiplierLayout layout;
  private final ContactSurface surface;
  private final int[] multiplier;
  private @Nullable BoxTree tree;

  public LinearMultipliers(MultiplierLayout layout) {
    this.layout = layout;
    surface = layout.side().surface;
    nodes = layout.nodes();
    multiplier = new int[surface.nodeCount()];
    Arrays.fill(multiplier, -1);
    for (int i = 0; i < nodes.length; i++) {
      multiplier[nodes[i]] = i;
    }
  }

  public int count() {
    return nodes.length + layout.seeds().length;
  }

  public MultiplierFolding folding() {
    int[] ofPoint = new int[surface.xyz.length / 3];
    for (int corner = 0; corner < surface.point.length; corner++) {
      ofPoint[surface.point[corner]] = multiplier[surface.node[corner]];
    }
    int[] facets = layout.side().facets;
    int[] ofFacet = new int[facets.length];
    for (int i = 0; i < facets.length; i++) {
      int patch = layout.patch()[i];
      ofFacet[i] =
          hasMultiplier(facets[i]) ? -1 : patch >= 0 ? nodes.length + patch : nearest(facets[i]);
    }
    return new MultiplierFolding(ofPoint, ofFacet);
  }

  /** The subdomain of each multiplier: the first with a copy of its node, or one in its patch. */
  public int[] owners() {
    int[] owners = new int[count()];
    for (int i = 0; i < nodes.length; i++) {
      int corner = surface.cornerAt(nodes[i]);
      long[] copies = surface.copies(corner);
      owners[i] = DofAddress.subdomain(copies == null ? surface.address(corner) : copies[0]);
    }
    for (int patch = 0; patch < layout.seeds().length; patch++) {
      owners[nodes.length + patch] = surface.subdomain[layout.seeds()[patch]];
    }
    return owners;
  }

  /** Three coordinates for each multiplier. */
  public double[] positions() {
    int[] corners = new int[nodes.length];
    Arrays.setAll(corners, i -> surface.cornerAt(nodes[i]));
    return layout.withPatches(Select.at(surface.xyz, Select.at(surface.point, corners), 3));
  }

  private boolean hasMultiplier(int facet) {
    for (int corner = surface.start(facet); corner < surface.start(facet + 1); corner++) {
      if (multiplier[surface.node[corner]] >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The multiplier nearest to a facet. Ties go to the least key, which no numbering changes. */
  private int nearest(int facet) {
    if (tree == null) {
      int d = surface.dimension;
      double[] points = positions();
      double[] boxes = new double[2 * d * nodes.length];
      for (int k = 0; k < boxes.length; k++) {
        boxes[k] = points[k / (2 * d) * 3 + k % d];
      }
      tree = new BoxTree(d, boxes);
    }
    double[] centre = Bounds.of(surface.centreOf(facet));
    Ints found = new Ints();
    double radius = surface.size[facet];
    for (; found.size() == 0; radius *= 2) {
      tree.overlapping(Bounds.widened(centre, radius), found::add);
    }
    tree.overlapping(Bounds.widened(centre, radius), found::add); // a box is not a ball
    double[] distances = new double[found.size()];
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < distances.length; k++) {
      distances[k] = position(found.get(k)).distanceTo(surface.centroid(facet));
      least = distances[k] < least ? distances[k] : least;
    }
    int nearest = -1;
    for (int k = 0; k < distances.length; k++) {
      if (distances[k] <= least * (1 + 1e-7) && (nearest < 0 || key(found.get(k)) < key(nearest))) {
        nearest = found.get(k);
      }
    }
    return nearest;
  }

  private long key(int i) {
    return surface.key(surface.cornerAt(nodes[i]));
  }

  private Vector3 position(int i) {
    return surface.vertex(surface.cornerAt(nodes[i]));
  }
}
