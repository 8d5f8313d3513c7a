package trowel.internal.physics.plate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import trowel.internal.algebra.Placement;
import trowel.internal.comm.Communicator;
import trowel.internal.discretization.Probes;
import trowel.internal.discretization.SeparatedPairs;
import trowel.internal.driver.Case;
import trowel.internal.mesh.topology.Zones;
import trowel.internal.partition.Warnings;
import trowel.internal.problem.Material;
import trowel.internal.problem.PartInfo;
import trowel.internal.problem.PartSource;
import trowel.internal.problem.Physics;
import trowel.internal.spectral.RectangleSide;
import trowel.internal.util.Bounds;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/** The tiles of a case, their interfaces and their data. Every rank knows all tiles. */
final class Plate {
  /** A lower bound on the memory, so that only a hopeless case is refused. */
  private static final double BYTES_PER_UNKNOWN = 400;

  /** A gap below this share of a side is more likely a mistake than a slot, and gets a warning. */
  private static final double NARROW = 1e-3;

  final List<PartInfo> parts;

  final List<double[]> boundsOfParts;
  final Tiling tiling;
  final List<TileInterface> interfaces;
  final List<Singularity> singularities;
  final Supports supports;
  final Placement placement;

  /** This rank's tiles, in order. */
  final List<Tile> localTiles;

  private final CoordinateSnapper snapper;
  private final List<Material> materials;
  private final Map<Tile, Singularity> singularityAt = new HashMap<>();

  Plate(Case input, PlateSettings settings, Communicator comm, Warnings warnings) {
    List<PartSource.FromBox> boxes =
        input.parts().stream().map(PartSource.FromBox.class::cast).toList();
    parts =
        boxes.stream()
            .map(b -> new PartInfo(b.name(), Set.of(b.name()), b.indices(), Zones.NONE))
            .toList();
    boundsOfParts = boxes.stream().map(b -> b.box().bounds()).toList();
    double extent = Bounds.diagonal(boundsOfParts.stream().reduce(Bounds::union).orElseThrow());
    Physics physics = input.physics().atScale(extent);
    physics.check(2, parts);
    materials = parts.stream().map(part -> physics.material(2, part, 0)).toList();
    requireRoom(boxes, input.refine(), settings, comm.size());
    SeparatedPairs kept =
        SeparatedPairs.checked(
            input.mortar().apart(), parts, input.origins().apply("mortar.apart"));
    BiPredicate<Tile, Tile> apart =
        (a, b) -> a.part() != b.part() && kept.separates(part(a), part(b));
    snapper = new CoordinateSnapper(extent);
    Tiling given = new Tiling(tiles(boxes, input.refine(), settings, snapper), apart);
    refuseOverlaps(given, boxes);
    tiling = TileSplitter.of(given, snapper, apart);
    interfaces = TileInterface.all(tiling, input.mortar().nonmortar());
    String origin = input.origins().apply("discretization.singular_functions");
    singularities =
        TileSplitter.singular(tiling).stream()
            .map(patch -> Singularity.of(patch, settings.singularFunctions(), origin))
            .toList();
    singularities.forEach(s -> s.patch().tiles().forEach(tile -> singularityAt.put(tile, s)));
    if (singularities.isEmpty() && settings.singularFunctions().orElse(0) > 0) {
      warnings.add(origin + ": the plate has no re-entrant corner and no crack, so none is added");
    }
    supports = new Supports(this, input.origins().apply("boundary"));
    supports.sides().flatMap(this::gap).findFirst().ifPresent(warnings::add);
    placement = place(tiling.tiles(), comm.size());
    localTiles =
        tiling.tiles().stream().filter(tile -> placement.rankOf(tile.id()) == comm.rank()).toList();
  }

  /** Returns the index of a tile among this rank's, or a negative number if another rank has it. */
  int localIndex(Tile tile) {
    return Collections.binarySearch(localTiles, tile, Comparator.comparingInt(Tile::id));
  }

  /** Finds a point in this rank's tiles. */
  List<Probes.Location> locate(double[] point) {
    List<Probes.Location> found = new ArrayList<>();
    for (Tile tile : tiling.meeting(Bounds.widened(Bounds.of(point), snapper.tolerance()))) {
      if (localIndex(tile) >= 0) {
        double[] xi = new double[2];
        Arrays.setAll(
            xi, a -> (point[a] - tile.rectangle().coordinate(a, 0)) / tile.rectangle().length(a));
        found.add(new Probes.Location(localIndex(tile), tile.id(), 0, xi, 0));
      }
    }
    return found;
  }

  PartInfo part(Tile tile) {
    return parts.get(tile.part());
  }

  Material material(Tile tile) {
    return materials.get(tile.part());
  }

  Optional<Singularity> singularity(Tile tile) {
    return Optional.ofNullable(singularityAt.get(tile));
  }

  /** Returns the number of a tile's basis functions, the singular ones included. */
  int size(Tile tile) {
    return tile.rectangle().size() + singularity(tile).map(s -> s.functions().size()).orElse(0);
  }

  private static List<Tile> tiles(
      List<PartSource.FromBox> boxes,
      int refine,
      PlateSettings settings,
      CoordinateSnapper snapper) {
    List<Tile> tiles = new ArrayList<>();
    for (int part = 0; part < boxes.size(); part++) {
      double[][] lines = boxes.get(part).box().refined(refine).lines().clone();
      for (int axis = 0; axis < 2; axis++) {
        int along = axis;
        lines[axis] = DoubleStream.of(lines[axis]).map(x -> snapper.snap(along, x + 0.0)).toArray();
        if (DoubleStream.of(lines[axis]).distinct().count() < lines[axis].length) {
          throw new InputException(
              "%s: a cell is narrower than %s, which is nothing beside the whole plate; use wider cells"
                  .formatted(boxes.get(part).origin(), Text.number(snapper.tolerance())));
        }
      }
      Tile.addAll(tiles, part, settings.degrees().get(part), lines[0], lines[1]);
    }
    return tiles;
  }

  private static void requireRoom(
      List<PartSource.FromBox> boxes, int refine, PlateSettings settings, int ranks) {
    double unknowns = 0;
    for (int part = 0; part < boxes.size(); part++) {
      double cells = (double) boxes.get(part).box().cellCount() * Math.pow(4, refine);
      unknowns += cells * Math.pow(settings.degrees().get(part) + 1, 2);
    }
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (unknowns * BYTES_PER_UNKNOWN > heap * ranks) {
      throw new InputException(
          "the plate has %s unknowns and needs more than %s GB of memory, where the heap is %s GB; each cell is a spectral element, so use fewer cells or a lower degree"
              .formatted(
                  Text.number(unknowns),
                  Text.number(unknowns * BYTES_PER_UNKNOWN / 1e9),
                  Text.number(heap / 1e9)));
    }
  }

  private void refuseOverlaps(Tiling given, List<PartSource.FromBox> boxes) {
    for (Tile tile : given.tiles()) {
      for (Tile other : given.meeting(tile.rectangle().bounds())) {
        if (other.id() < tile.id()
            && RectangleSide.ALL.stream()
                .allMatch(edge -> tile.side(edge).overlap(other.side(edge)) > 0)) {
          throw new InputException(
              "%s: the parts \"%s\" and \"%s\" overlap; make them meet along their sides"
                  .formatted(
                      boxes.get(tile.part()).origin(), part(other).name(), part(tile).name()));
        }
      }
    }
  }

  /** Returns a warning for each tile that an outer side almost touches. */
  private Stream<String> gap(TileSide side) {
    int axis = side.edge().axis();
    return tiling.meeting(Bounds.widened(side.bounds(), NARROW * side.length())).stream()
        .map(tile -> tile.side(side.edge().opposite()))
        .filter(other -> side.overlap(other) > 0)
        .filter(other -> (other.bounds()[axis] - side.bounds()[axis]) * side.edge().outward() > 0)
        .map(
            other ->
                "the parts \"%s\" and \"%s\" are %s apart at %s, so they are not joined, and each is clamped there"
                    .formatted(
                        part(side.tile()).name(),
                        part(other.tile()).name(),
                        Text.number(Math.abs(other.bounds()[axis] - side.bounds()[axis])),
                        Text.point(Bounds.centre(side.bounds()))));
  }

  /** Balances the ranks, taking the work of a tile as the cube of its degree. */
  private static Placement place(List<Tile> all, int ranks) {

    double[] centres =
        all.stream()
            .flatMapToDouble(t -> DoubleStream.of(Bounds.centre(t.rectangle().bounds())))
            .toArray();
    return Placement.balance(
        2, centres, all.stream().mapToDouble(t -> Math.pow(t.degree(), 3)).toArray(), ranks);
  }
}
