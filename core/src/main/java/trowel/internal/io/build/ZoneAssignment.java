package trowel.internal.io.build;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import trowel.internal.mesh.topology.CellNeighbours;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.MeshBoundary;
import trowel.internal.mesh.topology.Zones;
import trowel.internal.util.LongIndex;

/** Carries the groups of a file's elements over to the cells and the boundary of its bodies. */
final class ZoneAssignment {
  private final int d;
  private final PhysicalGroups groups;

  ZoneAssignment(SharedMesh mesh) {
    d = mesh.dimension();
    groups = mesh.groups();
  }

  /**
   * Returns the boundary of a chunk, with labels as zones. Elements on facets between two cells are
   * ignored.
   */
  MeshBoundary boundary(CellNeighbours neighbours, List<BorderMatch.Answer> answers) {
    int[] numbers = neighbours.boundaryFacets();
    LongIndex index = new LongIndex(numbers.length);
    int[] cells = new int[numbers.length];
    int[] sides = new int[numbers.length];
    for (int facet = 0; facet < numbers.length; facet++) {
      index.add(numbers[facet]);
      cells[facet] = numbers[facet] / neighbours.sides();
      sides[facet] = numbers[facet] % neighbours.sides();
    }
    int[] labels = new int[numbers.length];
    for (BorderMatch.Answer answer : answers) {
      for (int k = 0; k < answer.facets().length; k++) {
        int facet = index.find(answer.facets()[k]);
        int label = answer.labels()[k];
        if (facet >= 0 && labels[facet] != MeshBoundary.CUT) {
          labels[facet] =
              label == MeshBoundary.CUT ? label : groups.union(d - 1, labels[facet], label);
        }
      }
    }
    return new MeshBoundary(cells, sides, labels);
  }

  /** Turns the labels of a new mesh into zones of its own, in place. */
  Zones assign(Mesh mesh) {
    return new Zones(zones(d, mesh.zone()), zones(d - 1, mesh.boundary().zone()));
  }

  private List<Set<String>> zones(int dimension, int[] labels) {
    Map<Set<String>, Integer> zones = new LinkedHashMap<>();
    Map<Integer, Integer> zoneOfLabel = new HashMap<>();
    Function<Integer, Integer> lookUp =
        label -> zones.computeIfAbsent(groups.names(dimension, label), names -> zones.size());
    int last = -1;
    int zone = 0;
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] == MeshBoundary.CUT) {
        continue;
      }
      if (labels[i] != last) {
        last = labels[i];
        zone = zoneOfLabel.computeIfAbsent(last, lookUp);
      }
      labels[i] = zone;
    }
    return List.copyOf(zones.keySet());
  }
}
