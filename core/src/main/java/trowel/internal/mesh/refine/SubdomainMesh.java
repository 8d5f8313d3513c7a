package trowel.internal.mesh.refine;

import java.util.Optional;
import trowel.internal.mesh.topology.HangingFacets;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** A connected subdomain of a part, in a form that is cheap to send. Its owner builds the mesh. */
public interface SubdomainMesh {
  /** The tags with which an encoded subdomain begins. */
  int OF_BOX = 0;

  int OF_MESH = 1;
  int MARKED = 2;

  /** The number of cells of the refined mesh. */
  long cellCount();

  /** The least coordinates, then the greatest: 2 d numbers. */
  double[] bounds();

  /** The share of its boundary facets that lie on cuts, or 1 if that is not known. */
  default double cutShare() {
    return 1;
  }

  /** Builds the refined mesh. */
  Mesh mesh();

  /**
   * For a subdomain of a box, the grid indices of each vertex in turn. They are equal in all
   * subdomains that share their {@code CellConnectivity}, and nobody writes to them.
   */
  default Optional<double[]> lattice() {
    return Optional.empty();
  }

  default HangingFacets hanging() {
    return HangingFacets.NONE;
  }

  /** Returns this subdomain after one uniform refinement, given its mesh. */
  default RefinedSubdomain refined(Mesh mesh) {
    return UniformRefinement.withInterpolation(mesh);
  }

  /** Returns the size that a boundary facet had before any local refinement. */
  default double unbisectedSize(int facet, double size) {
    return size;
  }

  /**
   * Returns the subdomain of a submesh, which has these cells with their corners in the same order.
   */
  default SubdomainMesh share(Mesh submesh, int[] cells) {
    return new UnstructuredSubdomain(submesh, 0);
  }

  void encode(Encoder out);

  /** Reads what {@link #encode} wrote. */
  static SubdomainMesh decode(Decoder in) {
    return switch (in.getInt()) {
      case OF_BOX -> BoxSubdomain.decode(in);
      case OF_MESH -> UnstructuredSubdomain.decode(in);
      default -> MarkedMesh.decode(in);
    };
  }
}
