package trowel.internal.mesh.topology;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * The physical groups of a part. A zone is a set of cells or facets that are in the same groups,
 * and each group is listed by its name, if it has one, and by its number.
 */
public record Zones(List<Set<String>> cells, List<Set<String>> facets) {
  /** One zone of cells and one of facets, in no group. */
  public static final Zones NONE = new Zones(List.of(Set.of()), List.of(Set.of()));

  /** The distinct zones of several meshes, in the order of their first appearance. */
  public static Zones union(List<Zones> all) {
    if (all.size() == 1) {
      return all.get(0);
    }
    return new Zones(
        all.stream().flatMap(each -> each.cells.stream()).distinct().toList(),
        all.stream().flatMap(each -> each.facets.stream()).distinct().toList());
  }

  /** Renumbers the zones of a new mesh in place, from these to a union that includes them. */
  public void renumber(Mesh mesh, Zones union) {
    renumber(mesh.zone(), cells, union.cells);
    renumber(mesh.boundary().zone(), facets, union.facets);
  }

  private static void renumber(int[] zone, List<Set<String>> from, List<Set<String>> to) {
    if (from.equals(to.subList(0, from.size()))) {
      return;
    }
    Map<Set<String>, Integer> numberOf = new HashMap<>();
    to.forEach(groups -> numberOf.put(groups, numberOf.size()));
    int[] numbers =
        from.stream().mapToInt(groups -> requireNonNull(numberOf.get(groups))).toArray();
    for (int k = 0; k < zone.length; k++) {
      zone[k] = zone[k] == MeshBoundary.CUT ? zone[k] : numbers[zone[k]];
    }
  }

  public void encode(Encoder out) {
    encode(cells, out);
    encode(facets, out);
  }

  private static void encode(List<Set<String>> zones, Encoder out) {
    out.putInt(zones.size());
    for (Set<String> groups : zones) {
      out.putInt(groups.size());
      groups.forEach(out::putText);
    }
  }

  public static Zones decode(Decoder in) {
    return new Zones(decodeList(in), decodeList(in));
  }

  private static List<Set<String>> decodeList(Decoder in) {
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
