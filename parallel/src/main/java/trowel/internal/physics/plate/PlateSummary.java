package trowel.internal.physics.plate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import trowel.internal.driver.ProblemSummary;
import trowel.internal.driver.ProblemSummary.ContactLine;
import trowel.internal.driver.ProblemSummary.InterfaceLine;
import trowel.internal.driver.ProblemSummary.PartLine;

/** Summarizes the sizes of a plate. Only interfaces between different parts are listed. */
final class PlateSummary {
  private PlateSummary() {}

  static ProblemSummary of(Plate plate) {
    List<Tile> tiles = plate.tiling.tiles();
    int[] cells = new int[plate.parts.size()];
    tiles.forEach(tile -> cells[tile.part()]++);
    List<SpectralMortar> conditions =
        plate.interfaces.stream().flatMap(SpectralMortar::along).toList();
    List<InterfaceLine> interfaces = interfaces(plate, conditions);
    List<PartLine> parts = new ArrayList<>();
    for (int p = 0; p < cells.length; p++) {
      List<Double> bounds = DoubleStream.of(plate.boundsOfParts.get(p)).boxed().toList();
      parts.add(new PartLine(plate.parts.get(p), bounds, cells[p], cells[p]));
    }
    return new ProblemSummary(
        2,
        parts,
        interfaces,
        interfaces.stream()
            .map(i -> new ContactLine(i.nonmortar(), i.mortar(), i.measure(), 0, 0, 0))
            .toList(),
        List.of(),
        1,
        tiles.stream().mapToDouble(tile -> tile.rectangle().area()).sum(),
        tiles.stream().mapToLong(tile -> tile.rectangle().size()).sum()
            + plate.singularities.stream().mapToLong(s -> s.functions().size()).sum(),
        conditions.stream().mapToLong(SpectralMortar::multipliers).sum(),
        plate.supports.lengths(),
        null);
  }

  /** A side that faces several mortars shares its multipliers out by length. */
  private static List<InterfaceLine> interfaces(Plate plate, List<SpectralMortar> conditions) {
    Map<Set<Integer>, InterfaceLine> lines = new LinkedHashMap<>();
    for (SpectralMortar condition : conditions) {
      TileSide side = condition.side();
      for (TileSide mortar : condition.mortars()) {
        if (mortar.tile().part() != side.tile().part()) {
          double length = side.overlap(mortar);
          String nonmortarName = plate.part(side.tile()).name();
          int multipliers = (int) Math.round(condition.multipliers() * length / side.length());
          lines.merge(
              Set.of(side.tile().part(), mortar.tile().part()),
              new InterfaceLine(
                  nonmortarName, plate.part(mortar.tile()).name(), length, multipliers),
              PlateSummary::sum);
        }
      }
    }
    return List.copyOf(lines.values());
  }

  private static InterfaceLine sum(InterfaceLine a, InterfaceLine b) {
    return new InterfaceLine(
        a.nonmortar(), a.mortar(), a.measure() + b.measure(), a.multipliers() + b.multipliers());
  }
}
