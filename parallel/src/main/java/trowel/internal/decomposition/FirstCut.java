package trowel.internal.decomposition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import trowel.internal.comm.Communicator;
import trowel.internal.element.Element;
import trowel.internal.memory.Bulk;
import trowel.internal.memory.Footprint;
import trowel.internal.mesh.Cutter;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Piece;
import trowel.internal.mesh.Shape;
import trowel.internal.problem.PartSource;
import trowel.internal.problem.Physics;
import trowel.internal.problem.Slivers;
import trowel.internal.solver.SolverSettings;
import trowel.internal.util.Bounds;

/** Reads the parts and cuts them into subdomains. */
public final class FirstCut {

  /** Subdomains that are only smoothed can be so much larger, and have less trace. */
  private static final int UNFACTORIZED = 16;

  private FirstCut() {}

  /**
   * Collective.
   *
   * @param refine the uniform refinements that are made now
   * @param later those that will follow
   */
  public static Partition of(
      List<PartSource> sources,
      int refine,
      int later,
      Element element,
      Map<String, Element> partElements,
      Physics given,
      SolverSettings solver,
      Communicator comm) {
    List<Parts.Entry> entries = Parts.read(sources, partElements, comm);
    double[] bounds = entries.stream().map(Parts.Entry::bounds).reduce(Bounds::union).orElseThrow();
    int dimension = bounds.length / 2;
    Physics physics = given.atScale(Bounds.diagonal(bounds));
    physics.check(dimension, entries.stream().map(Parts.Entry::part).toList());
    entries.forEach(entry -> entry.require(element));
    int automatic = automaticSize(entries, dimension, element);
    ToIntFunction<SolverSettings.Method> atLast =
        method -> method.isMultilevel() ? UNFACTORIZED * automatic : automatic;
    Footprint footprint =
        new Footprint(
            bulks(entries, bounds, element, comm),
            refine + later,
            solver.method(),
            solver.cutting(),
            atLast,
            false);
    footprint.requireRoom(comm);
    for (PartSource source : sources) {
      if (source instanceof PartSource.FromBox box) {
        Slivers.refuse(box, refine + later);
      }
    }
    Domain domain =
        new Domain(
            comm,
            element,
            entries.stream().map(Parts.Entry::withoutMesh).toList(),
            physics,
            solver.cutting().orElse(automatic),
            solver.cutting().orElse(atLast.applyAsInt(solver.method())),
            footprint);
    List<Lot> lots = new ArrayList<>();
    for (int part = 0; part < entries.size(); part++) {
      lots.addAll(cut(domain, entries.get(part), part, refine));
    }
    return new Partition(domain, refine, lots);
  }

  /** Collective. */
  private static Map<Bulk, Long> bulks(
      List<Parts.Entry> entries, double[] bounds, Element element, Communicator comm) {
    long[] skins =
        entries.stream()
            .filter(entry -> !(entry.source() instanceof PartSource.FromBox))
            .map(Parts.Entry::mesh)
            .mapToLong(mesh -> mesh == null ? 0 : mesh.skin().count())
            .toArray();
    comm.sum(skins);
    double[] grid =
        entries.stream()
            .filter(entry -> !entry.part().indices().isEmpty())
            .map(Parts.Entry::bounds)
            .reduce(Bounds::union)
            .orElse(bounds);
    int d = bounds.length / 2;
    int meshes = 0;
    Map<Bulk, Long> bulks = new LinkedHashMap<>();
    for (Parts.Entry entry : entries) {
      var contact =
          new Bulk.Contact(
              Bulk.Contact.share(entry.bounds(), bounds),
              entry.part().indices().isEmpty() ? 0 : Bulk.Contact.share(entry.bounds(), grid));
      Shape shape = Shape.of(d, entry.simplices() ? d + 1 : 1 << d);
      Bulk bulk =
          entry.source() instanceof PartSource.FromBox from
              ? Bulk.of(from.box(), entry.element(element), contact)
              : Bulk.of(
                  shape,
                  (double) entry.cells(),
                  (double) skins[meshes++],
                  entry.element(element),
                  contact);
      bulks.merge(bulk, 1L, Long::sum);
    }
    return bulks;
  }

  /** Smaller subdomains are cheaper to factorize, and the coarse problem pays for them. */
  private static int automaticSize(List<Parts.Entry> entries, int dimension, Element element) {
    double surplus =
        entries.stream().mapToDouble(e -> e.simplices() ? e.cells() : -e.cells()).sum();
    int degree = entries.stream().mapToInt(e -> e.element(element).degree()).max().orElseThrow();
    return (dimension == 2 ? 5000 : 1800)
        * (surplus > 0 ? Domain.simplicesPerVertex(dimension) : 1)
        / (element.isOnFacets() ? dimension : degree == 2 ? 1 << dimension : 1);
  }

  /**
   * Every rank cuts a box that is small or of one material, by its indices, which is no work. One
   * rank cuts each mesh.
   */
  private static List<Lot> cut(Domain domain, Parts.Entry entry, int part, int refine) {
    int size = domain.subdomainCells();
    Mesh mesh = entry.mesh();
    if (entry.source() instanceof PartSource.FromBox from) {
      if (entry.cells() << (domain.dimension() * refine) <= size
          || !MaterialLabels.mayJump(domain.materials(part).get(0))) {
        return lots(part, Cutter.cut(from.box(), refine, size), true);
      }
      mesh = part % domain.comm().size() == domain.comm().rank() ? from.box().mesh() : null;
    }
    return mesh == null
        ? List.of()
        : lots(part, Cutter.cut(mesh, refine, size, domain.labels(part)), false);
  }

  private static List<Lot> lots(int part, List<Piece> pieces, boolean everywhere) {
    return pieces.stream().map(piece -> Lot.first(part, piece, everywhere)).toList();
  }
}
