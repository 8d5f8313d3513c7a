package trowel.internal.io.build;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import trowel.internal.mesh.topology.Body;
import trowel.internal.mesh.topology.FacetTable;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.MeshBoundary;
import trowel.internal.mesh.topology.Zones;
import trowel.internal.util.Buckets;

/** Carries the groups of a file's elements over to the cells and the boundary of its bodies. */
final class ZoneAssignment {
  private final int d;
  private final PhysicalGroups groups;
  private final RawCells facets;

  ZoneAssignment(RawMesh raw) {
    d = raw.dimension();
    groups = raw.groups();
    facets = raw.elements().get(d - 1);
  }

  /** Returns the vertices of each of the file's facet elements. A node that is no vertex is -1. */
  Buckets facets(CellOrdering ordering) {
    int[] start = Arrays.copyOf(facets.start(), facets.count() + 1);
    int[] vertices = new int[start[facets.count()]];
    Arrays.setAll(vertices, k -> ordering.vertex(facets.corners()[k]));
    return new Buckets(start, vertices);
  }

  /**
   * Returns the boundary, with labels as zones. Elements on facets between two cells are ignored.
   */
  MeshBoundary boundary(FacetTable table, MeshMessages messages) {
    int sides = table.neighbours().sides();
    int[] numbers = table.neighbours().boundaryFacets();
    int[] labels = new int[numbers.length];
    int unmatched = 0;
    for (int element = 0; element < facets.count(); element++) {
      int number = table.found()[element];
      int facet = Arrays.binarySearch(numbers, number);
      if (facet >= 0) {
        labels[facet] = groups.union(d - 1, labels[facet], facets.label(element));
      }
      unmatched += number < 0 ? 1 : 0;
    }
    if (unmatched > 0) {
      messages.warn(
          "%s %s elements are no facet of any cell, and are left out"
              .formatted(unmatched, d == 2 ? "line" : "surface"));
    }
    return new MeshBoundary(
        Arrays.stream(numbers).map(number -> number / sides).toArray(),
        Arrays.stream(numbers).map(number -> number % sides).toArray(),
        labels);
  }

  /** Turns the labels of a new mesh into zones of its own, in place. */
  Body body(Mesh mesh) {
    return new Body(mesh, new Zones(zones(d, mesh.zone()), zones(d - 1, mesh.boundary().zone())));
  }

  private List<Set<String>> zones(int dimension, int[] labels) {
    Map<Set<String>, Integer> zones = new LinkedHashMap<>();
    Map<Integer, Integer> zoneOfLabel = new HashMap<>();
    Function<Integer, Integer> lookUp =
        label -> zones.computeIfAbsent(groups.names(dimension, label), names -> zones.size());
    int last = -1;
    int zone = 0;
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] != last) {
        last = labels[i];
        zone = zoneOfLabel.computeIfAbsent(last, lookUp);
      }
      labels[i] = zone;
    }
    return List.copyOf(zones.keySet());
  }
}
