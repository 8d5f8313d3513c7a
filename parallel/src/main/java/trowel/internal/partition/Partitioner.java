package trowel.internal.partition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import trowel.internal.comm.Communicator;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.memory.MemoryModel;
import trowel.internal.memory.PartModel;
import trowel.internal.memory.PartModel.ContactShare;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mesh.partition.MeshPartitioner;
import trowel.internal.mesh.refine.SubdomainMesh;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.partition.PartLoader.Entry;
import trowel.internal.problem.DegenerateCellCheck;
import trowel.internal.problem.PartSource;
import trowel.internal.problem.Physics;
import trowel.internal.solver.SolverSettings;
import trowel.internal.util.Bounds;
import trowel.internal.util.SpareCores;

/** Reads the parts and cuts them into subdomains. */
public final class Partitioner {
  /**
   * A multilevel method only smooths its finer meshes and factorizes nothing there. Its subdomains
   * are larger by this factor, which leaves fewer unknowns on cuts.
   */
  private static final int MULTILEVEL_SIZE_FACTOR = 16;

  /**
   * Likewise for algebraic multigrid. Larger subdomains would outgrow the cache while it is set up.
   */
  private static final int ALGEBRAIC_SIZE_FACTOR = 12;

  private Partitioner() {}

  /**
   * Returns the partition of the first mesh of a run, after checking the input and the memory.
   * Collective.
   *
   * @param refine the number of uniform refinements to make now
   * @param later the number that will follow
   * @param hasMeshHierarchy whether the solver works on several meshes
   */
  public static Partition of(
      List<PartSource> sources,
      int refine,
      int later,
      FiniteElement element,
      Map<String, FiniteElement> partElements,
      Physics given,
      SolverSettings solver,
      boolean hasMeshHierarchy,
      Communicator comm) {
    List<Entry> entries = PartLoader.read(sources, partElements, element, comm);
    double[] bounds = entries.stream().map(Entry::bounds).reduce(Bounds::union).orElseThrow();
    int dimension = bounds.length / 2;
    Physics physics = given.atScale(Bounds.diagonal(bounds));
    physics.check(dimension, entries.stream().map(Entry::part).toList());
    entries.forEach(Entry::checkElement);
    int automatic = automaticSize(entries, dimension, element);
    ToIntFunction<SolverSettings.Method> automaticWhenRefined =
        method -> method.isMultilevel() ? MULTILEVEL_SIZE_FACTOR * automatic : automatic;
    MemoryModel memoryModel =
        new MemoryModel(
            partModels(entries, bounds, comm),
            refine + later,
            solver.method(),
            solver.cutting(),
            automaticWhenRefined,
            false);
    memoryModel.requireHeap(comm);
    for (PartSource source : sources) {
      if (source instanceof PartSource.FromBox box) {
        DegenerateCellCheck.refuse(box, refine + later);
      }
    }
    boolean isAlgebraic = solver.method().isMultilevel() && !hasMeshHierarchy;
    Domain domain =
        new Domain(
            comm,
            element,
            entries.stream().map(Entry::withoutMesh).toList(),
            physics,
            solver.cutting().orElse(isAlgebraic ? ALGEBRAIC_SIZE_FACTOR * automatic : automatic),
            solver.cutting().orElse(automaticWhenRefined.applyAsInt(solver.method())),
            memoryModel);
    List<SubdomainDescriptor> descriptors = new ArrayList<>();
    for (int part = 0; part < entries.size(); part++) {
      int next = part;
      descriptors.addAll(
          SpareCores.lend(comm.size(), () -> cut(domain, entries.get(next), next, refine)));
    }
    return new Partition(domain, refine, descriptors);
  }

  /** Describes the parts for the memory model, and counts those that are alike. Collective. */
  private static Map<PartModel, Long> partModels(
      List<Entry> entries, double[] bounds, Communicator comm) {
    long[] facets =
        entries.stream()
            .mapToLong(e -> e.mesh() == null ? 0 : e.mesh().boundary().count())
            .toArray();
    comm.sum(facets);
    double[] grid =
        entries.stream()
            .filter(entry -> !entry.part().indices().isEmpty())
            .map(Entry::bounds)
            .reduce(Bounds::union)
            .orElse(bounds);
    int d = bounds.length / 2;

    Map<PartModel, Long> counts = new LinkedHashMap<>();
    for (int part = 0; part < facets.length; part++) {
      Entry entry = entries.get(part);
      double certain = entry.part().indices().isEmpty() ? 0 : ContactShare.of(entry.bounds(), grid);
      var contact = new ContactShare(ContactShare.of(entry.bounds(), bounds), certain);
      Shape shape = Shape.of(d, entry.isMostlySimplices() ? d + 1 : 1 << d);
      PartModel model =
          entry.source() instanceof PartSource.FromBox from
              ? PartModel.of(from.box(), entry.element(), contact)
              : PartModel.of(shape, entry.body().cells(), facets[part], entry.element(), contact);
      counts.merge(model, 1L, Long::sum);
    }
    return counts;
  }

  /**
   * Returns the default limit on the cells of a subdomain: about 5000 unknowns in 2D and 1800 in
   * 3D, or half that for tetrahedra, whose cuts are ragged. Smaller subdomains are cheaper to
   * factorize, but make the coarse problem larger.
   */
  private static int automaticSize(List<Entry> entries, int dimension, FiniteElement element) {
    double simplexMajority =
        entries.stream()
            .mapToDouble(e -> e.isMostlySimplices() ? e.body().cells() : -e.body().cells())
            .sum();
    int degree = entries.stream().mapToInt(e -> e.element().degree()).max().orElseThrow();
    return (dimension == 2 ? 5000 : simplexMajority > 0 ? 900 : 1800)
        * (simplexMajority > 0 ? Domain.simplicesPerVertex(dimension) : 1)
        / (element.isOnFacets() ? dimension : degree == 2 ? 1 << dimension : 1);
  }

  /**
   * Cuts one part. A box that is small or has no jump in its diffusion is cut by its indices, which
   * is so cheap that every rank does it. Any other part is cut by one rank.
   */
  private static List<SubdomainDescriptor> cut(Domain domain, Entry entry, int part, int refine) {
    int size = domain.subdomainCells();
    Mesh mesh = entry.mesh();
    if (entry.source() instanceof PartSource.FromBox from) {
      if (entry.body().cells() << (domain.dimension() * refine) <= size
          || !MaterialLabels.mayJump(domain.materials(domain.physics(), part).get(0))) {
        return descriptors(part, MeshPartitioner.cut(from.box(), refine, size), true);
      }
      mesh = part % domain.comm().size() == domain.comm().rank() ? from.box().mesh() : null;
    }
    return mesh == null
        ? List.of()
        : descriptors(part, MeshPartitioner.cut(mesh, refine, size, domain.labels(part)), false);
  }

  private static List<SubdomainDescriptor> descriptors(
      int part, List<SubdomainMesh> pieces, boolean replicated) {
    return pieces.stream()
        .map(piece -> SubdomainDescriptor.initial(part, piece, replicated))
        .toList();
  }
}
