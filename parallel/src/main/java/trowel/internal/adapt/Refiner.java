package trowel.internal.adapt;

import trowel.internal.util.Decoder;
import trowel.internal.mesh.Mesh;
import java.util.BitSet;
import trowel.internal.mesh.Skin;
import java.util.stream.IntStream;
import trowel.internal.decomposition.Partition;
import java.util.stream.LongStream;
import trowel.internal.estimate.Estimator;
import trowel.internal.util.Keys;
import trowel.internal.mesh.MarkedMesh;
import java.util.Optional;
import trowel.internal.util.Bounds;
import trowel.internal.mesh.Notes;
import java.util.Collections;
import trowel.internal.estimate.LocalEstimate;
import trowel.internal.mesh.Offspring;
import trowel.internal.util.Select;
import java.util.List;
import trowel.internal.mesh.Bisector;
import java.util.stream.DoubleStream;
import trowel.internal.util.InputException;
import trowel.internal.comm.Mail;


/** Marks by an estimate, and bisects. Every method is collective. */
public final class Refiner {
  /** A last level that adds less than this is not worth its solve. */
  private static final double LEAST_GROWTH = 1.15;

  /** The shortest edge that is split, over the distance from the origin or the model's size. */
  private static final double RESOLUTION = 1e-7;

  /** The edge estimator also marks facets of nearly the greatest sensitivity. */
  private static final double SENSITIVE = 0.95;

  /**
   * A finer mesh.
   *
   * @param grown what has become of each of this rank's subdomains
   * @param isLast whether fewer cells were marked, to keep to the limit on the unknowns
   */
  public record Step(List<Offspring> grown, long unknowns, boolean isLast) {}

  private final AdaptSettings settings;
  private final Partition partition;
  private final Estimate estimate;
  private final List<MarkedMesh> meshes;
  private final Seams seams;
  private final Histogram histogram;
  private final double shortest;
  private final double sensitive;

  public Refiner(AdaptSettings settings, Partition partition, Estimate estimate) {
    this.settings = settings;
    this.partition = partition;
    this.estimate = estimate;
    meshes = partition.subdomains().stream().map(s -> MarkedMesh.of(s.piece(), s.mesh())).toList();
    seams = new Seams(partition);
    double sum = estimate.total() * estimate.total();
    histogram =
        new Histogram(
            estimate.indicators().stream().map(own -> own.marked().squares()).toList(), sum, partition.comm());
    double[] bounds = partition.bounds().stream().reduce(Bounds::union).orElseThrow();
    shortest = RESOLUTION * Bounds.diagonal(Bounds.union(bounds, new double[bounds.length]));
    sensitive =
        settings.estimator() == Estimator.EDGE
            ? Math.max(SENSITIVE * greatestSensitivity(), 1e-9 * sum) // not that of rounding
            : Double.POSITIVE_INFINITY;
  }

  /** Refuses cells that cannot be bisected. */
  public static void requireSimplices(Partition partition) {
    for (int part = 0; part < partition.parts().size(); part++) {
      if (!partition.isSimplicial(part)) {
        boolean flat = partition.dimension() == 2;
        throw new InputException(
            ("%s: part \"%s\" has %s, and only %s can adapt; mesh it with those, as by shape ="
                    + " \"%s\", or remove [adapt] and raise mesh.refine")
                .formatted(
                    partition.origin(part),
                    partition.parts().get(part).name(),
                    flat ? "quadrilaterals" : "hexahedra",
                    flat ? "triangles" : "tetrahedra",
                    flat ? "triangle" : "tet"));
      }
    }
  }

  /** Takes the present number of unknowns. Empty if the limit on them leaves no room. */
  public Optional<Step> refine(long unknowns) {
    double threshold = histogram.threshold(settings.marking(), settings.fraction());
    long most = settings.maxUnknowns();
    for (int attempt = 0; attempt < 8; attempt++) {
      List<Offspring> grown = bisect(threshold);
      long count = unknownsOf(grown);
      if (count <= most) {
        return count == unknowns && attempt > 0
            ? Optional.empty()
            : Optional.of(new Step(grown, count, attempt > 0));
      }
      if (most < LEAST_GROWTH * unknowns) {
        break;
      }
      double room = (double) (most - unknowns) / (count - unknowns);
      threshold = histogram.narrowed(threshold, (0.95 - 0.05 * attempt) * room);
    }
    return Optional.empty();
  }

  private List<Offspring> bisect(double threshold) {
    List<Bisector> bisectors = meshes.stream().map(Bisector::new).toList();
    for (int i = 0; i < meshes.size(); i++) {
      mark(i, threshold, bisectors.get(i));
    }
    while (true) {
      List<List<Notes>> heard = seams.tell(bisectors.stream().map(Bisector::close).toList());
      if (total(heard.stream().mapToLong(List::size)) == 0) {
        return bisectors.stream().map(Bisector::finish).toList();
      }
      for (int i = 0; i < heard.size(); i++) {
        heard.get(i).forEach(bisectors.get(i)::hear);
      }
    }
  }

  /** A hash of its vertices places each candidate within its bin. */
  private void mark(int local, double threshold, Bisector bisector) {
    Mesh mesh = meshes.get(local).mesh();
    LocalEstimate.Candidates candidates = estimate.indicators().get(local).marked();
    for (int k = 0; k < candidates.squares().length; k++) {
      int bin = histogram.bin(candidates.squares()[k]);
      if (bin + 1 > threshold) {
        int[] corners = candidates.corners().get(k);
        if (bin >= threshold
            || bin + Keys.fraction(LongStream.of(Select.at(mesh.keys(), corners)).sum()) >= threshold) {
          splitEdges(mesh, corners, bisector);
        }
      }
    }
    double[] theta = estimate.sensitivities().get(local);
    for (int facet : Select.where(theta.length, f -> theta[f] >= sensitive)) {
      splitEdges(mesh, mesh.facet(facet), bisector);
    }
  }

  private void splitEdges(Mesh mesh, int[] corners, Bisector bisector) {
    for (int i = 1; i < corners.length; i++) {
      for (int j = 0; j < i; j++) {
        if (mesh.squaredDistance(corners[i], corners[j]) > shortest * shortest) {
          bisector.split(corners[i], corners[j]);
        }
      }
    }
  }

  private long unknownsOf(List<Offspring> grown) {
    List<Mesh> fine = grown.stream().map(child -> child.piece().mesh()).toList();
    if (partition.element().isOnFacets()) { // each has two sides, or one on the skin of a part
      return total(fine.stream().mapToLong(m -> m.cells().vertices().length + outerFacets(m))) / 2;
    }
    List<Notes.Copies> copies = seams.compare(fine.stream().map(Refiner::skinVertices).toList());
    return total(
        IntStream.range(0, fine.size())
            .mapToLong(
                i -> {
                  boolean[] first = copies.get(i).first();
                  return fine.get(i).vertexCount() - Select.where(first.length, k -> !first[k]).length;
                }));
  }

  private static long outerFacets(Mesh mesh) {
    return IntStream.of(mesh.skin().zone()).filter(zone -> zone != Skin.CUT).count();
  }

  private static Notes skinVertices(Mesh mesh) {
    BitSet onSkin = new BitSet();
    IntStream.of(mesh.skinCorners().items()).forEach(onSkin::set);
    int[] vertices = onSkin.stream().toArray();
    return Notes.at(mesh, vertices, Select.at(mesh.keys(), vertices), new double[0]);
  }

  private double greatestSensitivity() {
    double own = estimate.sensitivities().stream().flatMapToDouble(DoubleStream::of).max().orElse(0);
    return Collections.max(
        new Mail<Double>(partition.comm(), (theta, out) -> out.putDouble(theta), Decoder::getDouble)
            .toAll(List.of(own)));
  }

  private long total(LongStream terms) {
    long[] sum = {terms.sum()};
    partition.comm().sum(sum);
    return sum[0];
  }
}
