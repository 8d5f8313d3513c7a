package trowel.internal.partition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.Placement;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.io.gmsh.GmshReader;
import trowel.internal.mesh.generate.Box;
import trowel.internal.mesh.topology.Body;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.Zones;
import trowel.internal.mortar.search.SelfProximity;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.PartSource;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.InputException;
import trowel.internal.util.SpareCores;

/**
 * Reads the parts of a case. Each file or polygon is meshed by one rank, which keeps the mesh and
 * sends a summary to all others.
 */
final class PartLoader {
  /** A part. Its mesh is null for a box, and on all ranks but the one that read it. */
  record Entry(
      PartInfo part,
      PartSource source,
      FiniteElement element,
      BodySummary body,
      @Nullable Mesh mesh) {
    double[] bounds() {
      return body.bounds;
    }

    boolean isMostlySimplices() {
      return body.simplexShare > 0.5;
    }

    Entry withoutMesh() {
      return new Entry(part, source, element, body, null);
    }

    /** Refuses an element that is not defined on the cells of this part. */
    void checkElement() {
      if (element.isMixed() && body.simplexShare > 0) {
        throw misfit("triangles or tetrahedra", "raviart-thomas", "crouzeix-raviart");
      }
      if (element == FiniteElement.CROUZEIX_RAVIART && body.simplexShare < 1) {
        throw misfit("quadrilaterals or hexahedra", "crouzeix-raviart", "rotated-q1");
      }
      if (element == FiniteElement.ROTATED_Q1 && body.simplexShare == 1) {
        throw misfit("only triangles or tetrahedra", "rotated-q1", "crouzeix-raviart");
      }
    }

    private InputException misfit(String shapes, String given, String other) {
      return new InputException(
          "%s: part \"%s\" has %s, which the element \"%s\" is not for; change its shape, or use \"%s\""
              .formatted(source.origin(), part.name(), shapes, given, other));
    }
  }

  /**
   * What every rank knows of a body.
   *
   * @param source the index of its source
   * @param selfContactBounds a box round the places where it may touch itself; empty if none
   * @param cells the number of cells before refinement
   * @param simplexShare the fraction of the cells that are triangles or tetrahedra
   */
  record BodySummary(
      int source,
      double[] bounds,
      double[] selfContactBounds,
      long cells,
      double simplexShare,
      boolean curved,
      Zones zones) {
    void encode(Encoder out) {
      out.putInt(source)
          .putDoubles(bounds)
          .putDoubles(selfContactBounds)
          .putLong(cells)
          .putDouble(simplexShare)
          .putBoolean(curved);
      encode(zones.cells(), out);
      encode(zones.facets(), out);
    }

    private static void encode(List<Set<String>> zones, Encoder out) {
      out.putInt(zones.size());
      for (Set<String> groups : zones) {
        out.putInt(groups.size());
        groups.forEach(out::putText);
      }
    }

    static BodySummary decode(Decoder in) {
      return new BodySummary(
          in.getInt(),
          in.getDoubles(),
          in.getDoubles(),
          in.getLong(),
          in.getDouble(),
          in.getBoolean(),
          new Zones(decodeZones(in), decodeZones(in)));
    }

    private static List<Set<String>> decodeZones(Decoder in) {
      List<Set<String>> zones = new ArrayList<>();
      for (int left = in.getInt(); left > 0; left--) {
        Set<String> groups = new LinkedHashSet<>();
        for (int names = in.getInt(); names > 0; names--) {
          groups.add(in.getText());
        }
        zones.add(groups);
      }
      return zones;
    }
  }

  private PartLoader() {}

  /** Takes the element of each source by its name, or else the default. Collective. */
  static List<Entry> read(
      List<PartSource> sources,
      Map<String, FiniteElement> elements,
      FiniteElement byDefault,
      Communicator comm) {
    Map<Integer, List<Body>> read = new HashMap<>();
    List<BodySummary> mine = new ArrayList<>();
    int[] readers = readers(sources, comm);
    for (int s = 0; s < sources.size(); s++) {
      if (readers[s] == comm.rank() && !(sources.get(s) instanceof PartSource.FromBox)) {
        PartSource source = sources.get(s);
        List<Body> bodies = SpareCores.lend(comm.size(), () -> bodies(source));
        read.put(s, bodies);
        for (Body body : bodies) {
          mine.add(describe(s, body));
        }
      }
    }
    Map<Integer, List<BodySummary>> summaries =
        new SparseExchange<>(comm, BodySummary::encode, BodySummary::decode)
            .toAll(mine).stream().collect(Collectors.groupingBy(BodySummary::source));
    List<Entry> entries = new ArrayList<>();
    for (int s = 0; s < sources.size(); s++) {
      PartSource source = sources.get(s);
      FiniteElement element = elements.getOrDefault(source.name(), byDefault);
      if (source instanceof PartSource.FromBox from) {
        PartInfo part = new PartInfo(from.name(), Set.of(from.name()), from.indices(), Zones.NONE);
        entries.add(new Entry(part, source, element, describe(s, from.box()), null));
        continue;
      }
      List<BodySummary> bodies = requireNonNull(summaries.get(s));
      for (int b = 0; b < bodies.size(); b++) {
        String name = bodies.size() == 1 ? source.name() : source.name() + ":" + (b + 1);
        Set<String> names = new TreeSet<>(List.of(name, source.name()));
        PartInfo part = new PartInfo(name, names, List.of(), bodies.get(b).zones);
        Mesh mesh = read.containsKey(s) ? read.get(s).get(b).mesh() : null;
        entries.add(new Entry(part, source, element, bodies.get(b), mesh));
      }
    }
    requireOneDimension(entries);
    return entries;
  }

  /**
   * Returns the rank that reads each source. Rank 0 tells the sizes of the files, so that all ranks
   * agree. Collective.
   */
  private static int[] readers(List<PartSource> sources, Communicator comm) {
    long[] bytes = new long[sources.size()];
    for (int s = 0; comm.rank() == 0 && s < bytes.length; s++) {
      PartSource source = sources.get(s);
      bytes[s] =
          source instanceof PartSource.FromBox
              ? 0
              : source instanceof PartSource.FromFile file ? file.file().toFile().length() + 1 : 1;
    }
    comm.sum(bytes);
    return Placement.ofLargestFirst(bytes, comm.size());
  }

  private static List<Body> bodies(PartSource source) {
    if (source instanceof PartSource.Generated made) {
      return made.bodies().get();
    }
    PartSource.FromFile file = (PartSource.FromFile) source;
    try {
      return GmshReader.read(file.file(), file.scale(), file.translate());
    } catch (InputException e) {
      throw new InputException(file.origin() + ": " + e.getMessage());
    }
  }

  private static BodySummary describe(int source, Body body) {
    Mesh mesh = body.mesh();
    CellConnectivity cells = mesh.cells();
    double cornersPerCell = (double) cells.vertices().length / cells.count();
    int brickCorners = 1 << mesh.dimension();
    double[] bounds = mesh.bounds();
    return new BodySummary(
        source,
        bounds,
        SelfProximity.of(mesh, bounds).orElse(new double[0]),
        cells.count(),
        (brickCorners - cornersPerCell) / (brickCorners - mesh.dimension() - 1),
        !mesh.curvedNodes().isEmpty(),
        body.zones());
  }

  private static BodySummary describe(int source, Box box) {
    double simplexShare = box.shape().isSimplex() ? 1 : 0;
    return new BodySummary(
        source, box.bounds(), new double[0], box.cellCount(), simplexShare, false, Zones.NONE);
  }

  private static void requireOneDimension(List<Entry> entries) {
    Entry first = entries.get(0);
    int expected = first.bounds().length / 2;
    for (Entry entry : entries) {
      int d = entry.bounds().length / 2;
      if (d != expected) {
        throw new InputException(
            "%s: part \"%s\" is %sD, but \"%s\" is %sD; all parts must have one dimension"
                .formatted(
                    entry.source.origin(), entry.part.name(), d, first.part.name(), expected));
      }
    }
  }
}
