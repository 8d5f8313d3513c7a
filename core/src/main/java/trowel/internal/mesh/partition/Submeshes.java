package trowel.internal.mesh.partition;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.mesh.topology.CellNeighbours;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.MeshBoundary;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;
import trowel.internal.util.Select;
import trowel.internal.util.SpareCores;

/** Copies the sets of a partition out of a mesh. Vertices are numbered as the cells reach them. */
final class Submeshes {
  private final Mesh whole;
  private final CellNeighbours neighbours;
  private final CellPartition partition;
  private final Buckets members;
  private final Buckets boundaryMembers;
  private final int[] localVertex;
  private final int[] reached;
  private final Ints boundaryCell = new Ints();
  private final Ints boundarySide = new Ints();

  private Submeshes(
      Mesh whole,
      CellNeighbours neighbours,
      CellPartition partition,
      Buckets members,
      Buckets boundaryMembers) {
    this.whole = whole;
    this.neighbours = neighbours;
    this.partition = partition;
    this.members = members;
    this.boundaryMembers = boundaryMembers;
    localVertex = new int[whole.vertexCount()];
    reached = new int[whole.vertexCount() + 1];
    Arrays.fill(localVertex, -1);
  }

  /** Takes the members of the partition too, which the caller may have a use for. */
  static List<Mesh> of(
      Mesh whole, CellNeighbours neighbours, CellPartition partition, Buckets members) {
    Buckets onBoundary =
        Buckets.of(Select.at(partition.set(), whole.boundary().cell()), partition.count());
    int step = partition.count() / 12 + 1; // few ranges, since each needs arrays of all vertices
    return SpareCores.map(
            partition.count(),
            step,
            (from, to) ->
                IntStream.range(from, to)
                    .mapToObj(
                        new Submeshes(whole, neighbours, partition, members, onBoundary)::mesh)
                    .toList())
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private Mesh mesh(int set) {
    int[] wholeStart = whole.cells().start();
    int first = members.start()[set];
    int[] start = new int[members.size(set) + 1];
    int[] zone = new int[members.size(set)];
    for (int i = 0; i < zone.length; i++) {
      int cell = members.items()[first + i];
      start[i + 1] = start[i] + wholeStart[cell + 1] - wholeStart[cell];
      zone[i] = whole.zone()[cell];
    }
    int[] vertices = new int[start[zone.length]];
    int count = copyCells(set, vertices);
    int d = whole.dimension();
    double[] coordinates = new double[d * count];
    long[] keys = new long[count];
    for (int v = 0; v < keys.length; v++) {
      int vertex = reached[v];
      for (int axis = 0; axis < d; axis++) {
        coordinates[d * v + axis] = whole.coordinates()[d * vertex + axis];
      }
      keys[v] = whole.keys()[vertex];
      localVertex[vertex] = -1;
    }

    CellConnectivity cells = new CellConnectivity(d, keys.length, start, vertices);
    return new Mesh(
        cells, coordinates, keys, zone, boundary(set), whole.curvedNodes().on(cells, keys));
  }

  /** Copies the vertices of a set's cells, and returns how many are distinct. */
  private int copyCells(int set, int[] vertices) {
    int[] start = whole.cells().start();
    int[] from = whole.cells().vertices();
    int[] local = localVertex;
    int[] order = reached;
    int count = 0;
    for (int k = members.start()[set], last = members.start()[set + 1], to = 0; k < last; k++) {
      int cell = members.items()[k];
      for (int i = start[cell], end = start[cell + 1]; i < end; i++) {
        int vertex = from[i];
        int number = local[vertex];
        int isNew = number >> 31; // all bits set or none, which saves a branch
        number += (count + 1) & isNew;
        local[vertex] = number;
        vertices[to++] = number;
        order[count] = vertex;
        count -= isNew;
      }
    }
    return count;
  }

  private void findCuts(int set) {
    int[] beyond = neighbours.beyond();
    int[] setOf = partition.set();
    int[] cells = members.items();
    for (int first = members.start()[set],
            k = first,
            last = members.start()[set + 1],
            sides = neighbours.sides();
        k < last;
        k++) {
      for (int side = 0, facet = sides * cells[k]; side < sides; side++) {
        int other = beyond[facet + side];
        if (other >= 0 && setOf[other] != set) {
          boundaryCell.add(k - first);
          boundarySide.add(side);
        }
      }
    }
  }

  private MeshBoundary boundary(int set) {
    findCuts(set);
    int[] zone = new int[boundaryCell.size() + boundaryMembers.size(set)];
    Arrays.fill(zone, MeshBoundary.CUT);
    int[] old = new int[zone.length];
    Arrays.fill(old, -1);
    for (int i = boundaryMembers.start()[set]; i < boundaryMembers.start()[set + 1]; i++) {
      int facet = boundaryMembers.items()[i];
      zone[boundaryCell.size()] = whole.boundary().zone()[facet];
      old[boundaryCell.size()] = facet;
      boundaryCell.add(
          Arrays.binarySearch(
                  members.items(),
                  members.start()[set],
                  members.start()[set + 1],
                  whole.boundary().cell()[facet])
              - members.start()[set]);
      boundarySide.add(whole.boundary().side()[facet]);
    }
    MeshBoundary boundary =
        new MeshBoundary(
            boundaryCell.toArray(),
            boundarySide.toArray(),
            zone,
            whole.boundary().ancestors().select(old));
    boundaryCell.clear();
    boundarySide.clear();
    return boundary;
  }
}
